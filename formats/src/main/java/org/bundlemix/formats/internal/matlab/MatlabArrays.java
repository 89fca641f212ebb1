package org.bundlemix.formats.internal.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.arrays.Variable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads MAT-files of versions 5 to 7. Each field of a struct is treated as a variable named {@code structure.field}.
 */
final class MatlabArrays implements BufferAllocator {
    private static final int HEADER = 128;
    private static final String EXPORT =
            "in MATLAB, export a table T with writetable(T, 'data.csv'), or save table2array(T)";

    /**
     * The bytes allocated so far for the library's buffers; {@link #unpacked} counts those of the decoded arrays. Each
     * total is checked against the size limit.
     */
    private double stored;

    private double unpacked;

    private MatlabArrays() {}

    static boolean recognises(InputFile source) {
        byte[] bytes = source.bytes();
        return source.startsWith("MATLAB") && bytes.length >= 128 && bytes[126] + bytes[127] == 'I' + 'M';
    }

    static Map<String, Variable> read(InputFile source) {
        if (source.bytes()[124] + source.bytes()[125] == 2) {
            throw source.error(
                    "a version 7.3 MAT-file is HDF5, which cannot be read; save it again with save(..., '-v7')");
        }
        return Decoding.guarded(source, "MAT-file", () -> {
            requireEntriesWithin(source.bytes());
            MatlabArrays reader = new MatlabArrays();
            Map<String, Variable> variables = new LinkedHashMap<>();
            try (MatFile file = Mat5.newReader(Sources.wrap(source.bytes()))
                    .setBufferAllocator(reader)
                    .disableSubsystemProcessing()
                    .readMat()) {
                file.getEntries().forEach(entry -> reader.collect(entry.getName(), entry.getValue(), variables));
            }
            if (variables.isEmpty()) {
                throw new BadInputException(
                        "the MAT-file holds no arrays. Tables and other MATLAB objects are not supported; " + EXPORT);
            }
            return variables;
        });
    }

    /**
     * Checks that every entry (a type, a byte count and that many bytes) lies within the file. Otherwise the library
     * would print its own message about a size beyond 2 GB.
     */
    private static void requireEntriesWithin(byte[] bytes) {
        ByteBuffer file =
                ByteBuffer.wrap(bytes).order(bytes[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        for (long at = HEADER; at + Long.BYTES <= bytes.length; ) {
            at += Long.BYTES + Integer.toUnsignedLong(file.getInt((int) at + Integer.BYTES));
            if (at > bytes.length) {
                throw new BadInputException(
                        "a variable declares more bytes than the file has; the file may be truncated");
            }
        }
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        stored += (double) Integer.toUnsignedLong(bytes);
        Limits.requireBytes(stored);
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
        // Heap buffers need no releasing.
    }

    private void collect(String name, Array array, Map<String, Variable> variables) {
        if (array instanceof Struct structure && structure.getNumElements() == 1) {
            structure.getFieldNames().forEach(field -> collect(name + "." + field, structure.get(field), variables));
        } else if (array instanceof Struct structures) {
            structures
                    .getFieldNames()
                    .forEach(field -> variables.put(
                            name + "." + field, cells(structures.getNumElements(), i -> structures.get(field, i))));
        } else {
            variables.put(name, variable(array));
        }
    }

    private Variable cells(int count, IntFunction<Array> item) {
        return new Variable.Cells(
                IntStream.range(0, count).mapToObj(item).map(this::variable).toList());
    }

    private Variable variable(Array array) {
        if (array instanceof Cell cell) {
            return cells(cell.getNumElements(), cell::get);
        }
        if (array instanceof Opaque object) {
            return new Variable.Other("a MATLAB " + object.getClassName() + ", which is not supported; " + EXPORT);
        }
        if (!(array instanceof Matrix matrix) || matrix instanceof Sparse || matrix.isComplex()) {
            return new Variable.Other("not a dense array of real numbers");
        }
        double count = Arrays.stream(matrix.getDimensions()).asDoubleStream().reduce(1, (a, b) -> a * b);
        unpacked += Double.BYTES * Math.abs(count);
        Limits.requireBytes(unpacked);
        if (count <= 1) {
            return new Variable.Other(count == 1 ? "a single number" : "an empty array");
        }
        return Variable.Numeric.columnMajor(
                matrix.getDimensions(),
                IntStream.range(0, (int) count).mapToDouble(matrix::getDouble).toArray(),
                true);
    }
}
