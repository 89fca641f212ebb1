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

/** Rows of numbers that lie end to end in one array, or that are decoded from a file's bytes. Each row that is asked for is a new copy. */
public final class Rows extends AbstractList<double[]> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    /** The longest array that every JVM makes. */
    private static final long MOST_VALUES = Integer.MAX_VALUE - 8;

    private final double[] values;
    private final int count;

    /** Where each row starts, and the last ends; empty if all have one length. */
    private final int[] starts;

    private final int width;

    /** If there is one, the array of values is empty. */
    private final transient @Nullable Decoder decoder;

    /** Makes rows from something that never changes, on any thread. */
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

    /** Returns rows that are decoded each time that they are asked for. A pass that needs few of them then costs little, and none needs their room. */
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

    /** Takes over an array of so many rows of one length, which nobody may change from now on. */
    public static Rows owning(double[] values, int count) {
        return new Rows(values, count, new int[0]);
    }

    /** Packs rows of any lengths, unless they are packed already. */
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
     * Returns the rows at some indices. Long rows of one length are not copied if they are at least half of all, so the selection keeps no more than twice its
     * own room alive.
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

    /** Returns lists of rows end to end. Long rows of one length are not copied. */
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

    /** Returns an array for so many values of one population. */
    public static double[] room(long values) {
        requireRoom(values);
        return new double[(int) values];
    }

    private static void requireRoom(long values) {
        if (values > MOST_VALUES) {
            throw new BadInputException("a population of " + values + " values is beyond the limit of " + MOST_VALUES
                    + "; split it, or draw a part of it");
        }
    }

    /** Returns all the values, which must not be changed. */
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

    /** The decoded values travel, and not their source. */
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
     * Returns a way to look at rows one after another on one thread. A row may be overwritten by the next, which spares a long pass most of its allocation.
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
