package org.bundlemix.api.internal;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Indices;
import org.jspecify.annotations.Nullable;

/**
 * A compact list of rows of numbers, which are either packed into one array or decoded on demand from a source such as
 * a file's bytes. Every row that is read is a new copy.
 */
public final class Rows extends AbstractList<double[]> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    /** The largest array length that every JVM supports. */
    private static final long MAX_VALUES = Integer.MAX_VALUE - 8;

    private final double[] values;
    private final int count;

    /**
     * The offset of each row in {@link #values}, followed by the end of the last row; or empty if all rows have the
     * same length.
     */
    private final int[] starts;

    private final int width;

    /** The source of the rows if they are decoded on demand, in which case {@link #values} is empty; otherwise null. */
    private final transient @Nullable Decoder decoder;

    /** Decodes rows from an immutable source. It may be called from any thread. */
    public interface Decoder {
        void decode(int row, double[] into);
    }

    private Rows(Decoder decoder, int count, int width) {
        this.values = new double[0];
        this.count = count;
        this.starts = new int[0];
        this.width = width;
        this.decoder = decoder;
    }

    /**
     * Returns rows that are decoded on every access. They take no memory of their own, and a pass that reads only a few
     * of them is cheap.
     */
    public static Rows decodedBy(Decoder decoder, int count, int width) {
        requireRoom((long) count * width);
        return new Rows(decoder, count, width);
    }

    private Rows(double[] values, int count, int[] starts) {
        this.decoder = null;
        this.values = values;
        this.count = count;
        this.starts = starts;
        this.width = count == 0 ? 0 : values.length / count;
    }

    /**
     * Wraps an array of {@code count} rows of equal length without copying it. The array must not be modified
     * afterwards.
     */
    public static Rows owning(double[] values, int count) {
        return new Rows(values, count, new int[0]);
    }

    /** Packs rows of any lengths into one array. A list that is already a {@code Rows} is returned as it is. */
    public static Rows of(List<double[]> rows) {
        if (rows instanceof Rows packed) {
            return packed;
        }
        double[] values = room(rows.stream().mapToLong(row -> row.length).sum());
        int[] starts = new int[rows.size() + 1];
        boolean ragged = false;
        int count = 0;
        for (double[] row : rows) {
            System.arraycopy(row, 0, values, starts[count], row.length);
            starts[count + 1] = starts[count] + row.length;
            ragged |= row.length != starts[1];
            count++;
        }
        return new Rows(values, count, ragged ? starts : new int[0]);
    }

    /**
     * Returns the rows at the given indices. If the rows form a {@link Factors#areWide wide} matrix and at least half
     * of them are selected, the result is a view instead of a copy. A view therefore retains at most twice the memory
     * of a copy.
     */
    public static List<double[]> select(List<double[]> rows, int[] indices) {
        if (!(rows instanceof Rows all && all.isWide() && 2L * indices.length >= all.count)) {
            return Indices.select(rows, indices);
        }
        int[] chosen = Arrays.stream(indices)
                .map(row -> Objects.checkIndex(row, all.count))
                .toArray();
        return decodedBy((row, into) -> all.copied(chosen[row], into), chosen.length, all.width);
    }

    /**
     * Concatenates lists of rows. If all the lists are {@link Factors#areWide wide} matrices of the same width, the
     * result is a view instead of a copy.
     */
    public static List<double[]> join(List<List<double[]>> parts) {
        List<Rows> wide = parts.stream()
                .flatMap(part -> part instanceof Rows rows && rows.isWide() ? Stream.of(rows) : Stream.empty())
                .toList();
        if (wide.size() < parts.size()
                || wide.stream().map(rows -> rows.width).distinct().count() != 1) {
            return parts.stream().flatMap(List::stream).toList();
        }
        int[] ends = wide.stream().mapToInt(Rows::size).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        Decoder joined = (row, into) -> {
            int found = Arrays.binarySearch(ends, row);
            int part = found >= 0 ? found + 1 : -found - 1;
            wide.get(part).copied(row - (part == 0 ? 0 : ends[part - 1]), into);
        };
        return decodedBy(joined, ends[ends.length - 1], wide.get(0).width);
    }

    private boolean isWide() {
        return starts.length == 0 && Factors.areWide(count, width);
    }

    /**
     * Allocates an array for the given number of values of one population.
     *
     * @throws BadInputException if the number exceeds the maximum array length
     */
    public static double[] room(long values) {
        requireRoom(values);
        return new double[(int) values];
    }

    private static void requireRoom(long values) {
        if (values > MAX_VALUES) {
            throw new BadInputException(
                    "a population of " + values + " values (summed over its observations) is beyond the limit of "
                            + MAX_VALUES + " values; split the population, or subsample it");
        }
    }

    /**
     * Returns the values of all the rows, concatenated. The result may be the internal array, so the caller must not
     * modify it.
     */
    public double[] values() {
        if (decoder == null) {
            return values;
        }
        double[] all = room(valueCount());
        for (int row = 0; row < count; row++) {
            System.arraycopy(get(row), 0, all, row * width, width);
        }
        return all;
    }

    /** Returns the number of values in all the rows. */
    public int valueCount() {
        return decoder == null ? values.length : count * width;
    }

    /** Serialises the decoded values rather than the decoder's source. */
    private Object writeReplace() {
        return decoder == null ? this : owning(values(), count);
    }

    @Override
    public double[] get(int row) {
        Objects.checkIndex(row, count);
        if (decoder != null) {
            return copied(row, new double[width]);
        }
        return starts.length == 0
                ? Arrays.copyOfRange(values, row * width, (row + 1) * width)
                : Arrays.copyOfRange(values, starts[row], starts[row + 1]);
    }

    /**
     * Returns a function from index to row, for a sequential pass on one thread. Each call may overwrite the array that
     * the previous call returned, which avoids most allocation in a long pass.
     */
    public static IntFunction<double[]> inTurn(List<double[]> rows) {
        if (!(rows instanceof Rows packed) || packed.starts.length > 0) {
            return rows::get;
        }
        double[] room = new double[packed.width];
        return row -> packed.copied(Objects.checkIndex(row, packed.count), room);
    }

    private double[] copied(int row, double[] into) {
        if (decoder == null) {
            System.arraycopy(values, row * width, into, 0, width);
        } else {
            decoder.decode(row, into);
        }
        return into;
    }

    @Override
    public int size() {
        return count;
    }
}
