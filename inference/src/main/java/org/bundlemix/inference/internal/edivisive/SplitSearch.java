package org.bundlemix.inference.internal.edivisive;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Vectors;

/**
 * Finds the split of a series that maximises the energy statistic m n / (m + n) · (2 B - L - R), for a left part of m
 * items and a right part of the next n items. B is the mean distance between the parts, and L and R are the mean
 * distances within them.
 */
public final class SplitSearch {
    /**
     * The best split found.
     *
     * @param index the first item of the right part, or -1 if no segment is long enough to split
     * @param end the end index, exclusive, of the right part
     */
    public record Split(int index, int end, double statistic) {}

    /** The number of doubles in one processor cache line. */
    private static final int CACHE_LINE = 8;

    private final double[][] distances;
    private final int minSize;

    /** Holds the value k at index k, because a loop that converts its index to a double is not vectorised. */
    private final double[] indicesAsDoubles;

    public SplitSearch(double[][] distances, int minSize) {
        this.distances = distances;
        this.minSize = minSize;
        indicesAsDoubles =
                IntStream.rangeClosed(0, distances.length).asDoubleStream().toArray();
    }

    /** Returns the mean row sum of the distances, which sets the scale of the rounding error in the statistic. */
    public double scale() {
        return Stream.of(distances).mapToDouble(Vectors::total).sum() / distances.length;
    }

    /** Returns the best split over all segments, where each segment lies between two consecutive {@code bounds}. */
    public Split best(int[] bounds) {
        Split best = new Split(-1, -1, Double.NEGATIVE_INFINITY);
        for (int s = 1; s < bounds.length; s++) {
            RunningSums sums =
                    new RunningSums(IntStream.range(bounds[s - 1], bounds[s]).toArray());
            while (sums.addNext()) {
                for (int m = minSize; m <= sums.end - minSize; m++) {
                    double statistic = sums.statistic(m);
                    if (statistic > best.statistic) {
                        best = new Split(bounds[s - 1] + m, bounds[s - 1] + sums.end, statistic);
                    }
                }
            }
        }
        return best;
    }

    /**
     * Returns the statistic for each way to split all of {@code items} into a left and a right part, starting with the
     * shortest permitted left part.
     */
    public double[] profile(int[] items) {
        RunningSums sums = new RunningSums(items);
        while (sums.addNext()) {
            // Only the final sums, over all the items, are needed.
        }
        return IntStream.rangeClosed(minSize, items.length - minSize)
                .mapToDouble(sums::statistic)
                .toArray();
    }

    /**
     * Returns whether any split has a statistic of at least {@code statistic} when the items are permuted by
     * {@code order}. This is a vectorisable form of the search in {@link #best}, which is its scalar version.
     */
    public boolean anySplitReaches(int[] order, int[] bounds, double statistic) {
        double[] margins = Vectors.filled(order.length, -1);
        for (int s = 1; s < bounds.length; s++) {
            RunningSums sums = new RunningSums(Arrays.copyOfRange(order, bounds[s - 1], bounds[s]));
            while (sums.addNext()) {
                sums.updateMargins(margins, statistic);
            }
        }
        return margins[Vectors.argMax(margins)] >= 0;
    }

    /**
     * The sums of distances within and between the two parts, for every split point m among the first {@code end} items
     * of a segment.
     */
    private final class RunningSums {
        private final int[] items;
        private final double[] withinLeft;
        private final double[] between;

        /** For each split point m, the sum of the distances within the left part, divided by m - 1. */
        private final double[] leftTerm;

        private int end = 1;

        RunningSums(int[] items) {
            this.items = items;
            withinLeft = new double[items.length + 1];
            between = new double[items.length + 1];
            leftTerm = new double[items.length + 1];
        }

        /**
         * Extends the sums by the next item, reading each of its distances once. Returns false if no item remains, or
         * the segment is too short to split.
         */
        boolean addNext() {
            if (end == items.length || items.length < 2 * minSize) {
                return false;
            }
            double[] row = distances[items[end]];
            // Prefetch the row sequentially, which is faster than random cache misses. Storing the sum in the unused
            // slot 0 stops the compiler from removing the loop.
            double touched = 0;
            for (int j = CACHE_LINE * end > row.length ? 0 : row.length; j < row.length; j += CACHE_LINE) {
                touched += row[j];
            }
            between[0] = touched;
            double running = 0;
            int m = 1;
            for (; m < end; m += 2) {
                double first = row[items[m - 1]];
                between[m] += running + first;
                running += first + row[items[m]];
                between[m + 1] += running;
            }
            if (m == end) {
                running += row[items[m - 1]];
                between[m] += running;
            }
            end++;
            withinLeft[end] = withinLeft[end - 1] + running;
            leftTerm[end] = withinLeft[end] / (end - 1);
            return true;
        }

        double statistic(int m) {
            double n = end - m;
            double withinRight = withinLeft[end] - withinLeft[m] - between[m];
            return 2 * (between[m] - m * withinRight / (n - 1) - n * leftTerm[m]) / end;
        }

        /**
         * Raises the margin of each split m to at least (statistic(m) - threshold) · end · (n - 1) / 2. That has the
         * sign of the plain difference, but needs no division, so the loop vectorises.
         */
        void updateMargins(double[] margins, double threshold) {
            double[] ms = indicesAsDoubles;
            double[] across = between;
            double[] within = withinLeft;
            double[] left = leftTerm;
            double size = end;
            double all = within[end];
            double scaledBar = threshold * size / 2;
            for (int m = minSize, to = end - minSize + 1; m < to; m++) {
                double n = size - ms[m];
                margins[m] = Math.max(
                        margins[m],
                        across[m] * (size - 1) - ms[m] * (all - within[m]) - (n - 1) * (n * left[m] + scaledBar));
            }
        }
    }
}
