package org.bundlemix.formats.internal.numpy;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.NumberType;
import org.bundlemix.formats.internal.arrays.Variable;

/** Reads {@code .npy} files (format versions 1 to 3) and {@code .npz} archives. Pickled objects are never loaded. */
final class NumpyArrays {
    private static final int VERSION_AT = 6;
    private static final int MAX_HEADER_BYTES = 1 << 20;
    private static final Pattern REAL = entry("descr", "u?['\"]([<>|=]?)([fiub])(\\d{1,2})['\"]");
    private static final Pattern FORTRAN = entry("fortran_order", "(True|False)");
    private static final Pattern SHAPE = entry("shape", "\\(([\\d\\sL,]*+)\\)");

    private NumpyArrays() {}

    static Map<String, Variable> read(InputFile source, Map<String, byte[]> files) {
        Map<String, Variable> variables = new LinkedHashMap<>();
        files.forEach((name, bytes) -> {
            if (name.endsWith(".npy")) {
                variables.put(
                        name.substring(0, name.length() - 4),
                        Decoding.guarded(source, "NumPy array", () -> array(bytes)));
            }
        });
        return variables;
    }

    private static Pattern entry(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
    }

    private static Variable array(byte[] bytes) {
        int version = bytes[VERSION_AT];
        if (version < 1 || version > 3) {
            throw new BadInputException(
                    "the .npy header has version " + version + ", but only versions 1 to 3 are supported");
        }
        NumberType length = new NumberType(NumberType.Kind.UNSIGNED, version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN);
        int headerAt = VERSION_AT + 2 + length.bytes();
        long headerLength = length.bits(bytes, VERSION_AT + 2);
        if (headerLength > Math.min(bytes.length - headerAt, MAX_HEADER_BYTES)) {
            throw new BadInputException("the .npy header claims a length of " + headerLength
                    + " bytes, which is too long; the file is damaged or truncated");
        }
        String header = new String(bytes, headerAt, (int) headerLength, StandardCharsets.ISO_8859_1);
        Matcher real = REAL.matcher(header);
        if (!real.find()) {
            return new Variable.Other(
                    header.matches("(?s).*\\|O\\d?['\"].*")
                            ? "pickled objects, which are never loaded"
                            : header.contains("[")
                                    ? "an array with named fields; export it with pandas.DataFrame(array).to_csv"
                                    : "an array of something other than real numbers");
        }
        if (Integer.parseInt(real.group(3)) > Long.BYTES) {
            return new Variable.Other("an array of long doubles; save array.astype(float)");
        }
        NumberType type = new NumberType(
                real.group(2).equals("f")
                        ? NumberType.Kind.FLOAT
                        : real.group(2).equals("i") ? NumberType.Kind.SIGNED : NumberType.Kind.UNSIGNED,
                Integer.parseInt(real.group(3)),
                real.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        double[] sizes = Stream.of(found(SHAPE, header, "shape").split("[\\sL,]+"))
                .filter(size -> !size.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        double count = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
        int dataAt = headerAt + (int) headerLength;
        if (count * type.bytes() != bytes.length - dataAt) {
            throw new BadInputException(
                    "the .npy header claims " + Texts.rounded(count, 12) + " values, which does not match the array's "
                            + bytes.length + " bytes; the file is damaged or truncated");
        }
        Limits.requireBytes(Double.BYTES * count);
        if (count == 0 || sizes.length == 0) {
            return new Variable.Other(count == 0 ? "an empty array" : "a single number");
        }
        double[] values = new double[(int) count];
        Arrays.setAll(values, i -> type.read(bytes, dataAt + i * type.bytes()));
        int[] shape = Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
        return found(FORTRAN, header, "order").equals("True")
                ? Variable.Numeric.columnMajor(shape, values, false)
                : new Variable.Numeric(shape, values, false);
    }

    private static String found(Pattern entry, String header, String what) {
        Matcher value = entry.matcher(header);
        if (!value.find()) {
            throw new BadInputException("the .npy header does not give the array's " + what);
        }
        return value.group(1);
    }
}
