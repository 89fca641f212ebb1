package org.bundlemix.api.internal;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.bundlemix.api.BadInputException;

/** Rows of numbers that lie end to end in one array. Each row that is asked for is a new copy. */
public final class Rows extends AbstractList<double[]> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    /** The longest array that every JVM makes. */
    private static final long MOST_VALUES = Integer.MAX_VALUE - 8;

    private final double[] values;
    private final int count;

    /** Where each row starts, and the last ends; empty if all have one length. */
    private final int[] starts;

    private final int width;

    private Rows(double[] values, int count, int[] starts) {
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

    /** Returns an array for so many values of one population. */
    public static double[] room(long values) {
        if (values > MOST_VALUES) {
            throw new BadInputException("a population of " + values + " values is beyond the limit of " + MOST_VALUES
                    + "; split it, or draw a part of it");
        }
        return new double[(int) values];
    }

    /** Returns all the values, which must not be changed. */
    public double[] values() {
        return values;
    }

    /** Returns the number of values in all the rows. */
    public int valueCount() {
        return values.length;
    }

    @Override
    public double[] get(int row) {
        Objects.checkIndex(row, count);
        return starts.length == 0
                ? Arrays.copyOfRange(values, row * width, (row + 1) * width)
                : Arrays.copyOfRange(values, starts[row], starts[row + 1]);
    }

    @Override
    public int size() {
        return count;
    }
}
