package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Utilities that create, sort and group arrays of indices, and select elements by index. */
public final class Indices {
    private Indices() {}

    /** Returns the indices 0, 1, ..., {@code count - 1}. */
    public static int[] all(int count) {
        return IntStream.range(0, count).toArray();
    }

    /** Returns at most {@code most} evenly spaced indices in the range 0 to {@code count - 1}, in increasing order. */
    public static int[] spread(int count, int most) {
        int chosen = Math.min(count, most);
        return IntStream.range(0, chosen)
                .map(i -> (int) ((2L * i + 1) * count / (2L * chosen)))
                .toArray();
    }

    /** Returns the indices 0 to {@code count - 1}, sorted by increasing {@code key}. The sort is stable. */
    public static int[] sortedBy(int count, IntToDoubleFunction key) {
        // Each index is packed into the low bits of its key, so that primitives are sorted rather than objects.
        long low = Long.highestOneBit(Math.max(1, count)) * 2 - 1;
        long[] keys = new long[count];
        long[] packed = new long[count];
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToLongBits(key.applyAsDouble(i));
            keys[i] = bits < 0 ? bits ^ Long.MAX_VALUE : bits;
            packed[i] = (keys[i] & ~low) | i;
        }
        RadixSort.sort(packed, Long.bitCount(low));
        int[] order = new int[count];
        Arrays.setAll(order, rank -> (int) (packed[rank] & low));
        for (int from = 0, to = 0; from < count; from = to) {
            boolean sorted = true;
            for (to++; to < count && (packed[to] & ~low) == (packed[from] & ~low); to++) {
                sorted &= keys[order[to - 1]] <= keys[order[to]];
            }
            if (!sorted) {
                int[] run = Arrays.stream(order, from, to)
                        .boxed()
                        .sorted(Comparator.comparingLong(i -> keys[i]))
                        .mapToInt(Integer::intValue)
                        .toArray();
                System.arraycopy(run, 0, order, from, run.length);
            }
        }
        return order;
    }

    /**
     * Groups indices by label: row k of the result lists, in increasing order, the indices i with
     * {@code labels[i] == k}. The result has {@code groups} rows, and negative labels are ignored.
     */
    public static int[][] groups(int[] labels, int groups) {
        int[] sizes = new int[groups];
        for (int label : labels) {
            if (label >= 0) {
                sizes[label]++;
            }
        }
        int[][] members = new int[groups][];
        Arrays.setAll(members, k -> new int[sizes[k]]);
        for (int i = labels.length - 1; i >= 0; i--) {
            if (labels[i] >= 0) {
                members[labels[i]][--sizes[labels[i]]] = i;
            }
        }
        return members;
    }

    /** Returns the items at the given indices, in the order of {@code indices}. */
    public static <T> List<T> select(List<T> items, int[] indices) {
        return Arrays.stream(indices).mapToObj(items::get).toList();
    }

    /** Returns the values at the given indices, in the order of {@code indices}. */
    public static double[] select(double[] values, int[] indices) {
        double[] selected = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            selected[i] = values[indices[i]];
        }
        return selected;
    }

    /** Returns the values at the given indices, in the order of {@code indices}. */
    public static int[] select(int[] values, int[] indices) {
        return Arrays.stream(indices).map(i -> values[i]).toArray();
    }
}
