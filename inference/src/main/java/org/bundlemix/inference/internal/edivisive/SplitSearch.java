package org.bundlemix.inference.internal.edivisive;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Vectors;

/**
 * Maximises the energy statistic m n / (m + n) · (2 between - within left - within right), each a mean distance, over a
 * left part of m items and a right part of the next n.
 */
public final class SplitSearch {
    /** The best split, whose index is -1 if no segment is long enough, and the end of its right-hand part. */
    public record Split(int index, int end, double statistic) {}

    /** The numbers in one line of the processor's cache. */
    private static final int CACHE_LINE = 8;

    private final double[][] distances;
    private final int least;

    /** At k, k: a loop that converts its index does not vectorise. */
    private final double[] counts;

    public SplitSearch(double[][] distances, int least) {
        this.distances = distances;
        this.least = least;
        counts = IntStream.rangeClosed(0, distances.length).asDoubleStream().toArray();
    }

    /** Returns the size of the sums, which bounds their rounding. */
    public double scale() {
        return Stream.of(distances).mapToDouble(Vectors::total).sum() / distances.length;
    }

    /** Searches each segment between consecutive bounds. */
    public Split best(int[] bounds) {
        Split best = new Split(-1, -1, Double.NEGATIVE_INFINITY);
        for (int s = 1; s < bounds.length; s++) {
            Sums sums = new Sums(IntStream.range(bounds[s - 1], bounds[s]).toArray());
            while (sums.addNext()) {
                for (int m = least; m <= sums.end - least; m++) {
                    double statistic = sums.statistic(m);
                    if (statistic > best.statistic) {
                        best = new Split(bounds[s - 1] + m, bounds[s - 1] + sums.end, statistic);
                    }
                }
            }
        }
        return best;
    }

    /** Returns the statistic of each split of some items into two parts that take them all, from the least left part up. */
    public double[] profile(int[] items) {
        Sums sums = new Sums(items);
        while (sums.addNext()) {
            // Only the sums over all the items are wanted.
        }
        return IntStream.rangeClosed(least, items.length - least)
                .mapToDouble(sums::statistic)
                .toArray();
    }

    /** Returns whether, with the items in another order, any split reaches a statistic. Its plain twin is {@link #best}. */
    public boolean reaches(int[] order, int[] bounds, double statistic) {
        double[] margins = Vectors.filled(order.length, -1);
        for (int s = 1; s < bounds.length; s++) {
            Sums sums = new Sums(Arrays.copyOfRange(order, bounds[s - 1], bounds[s]));
            while (sums.addNext()) {
                sums.raise(margins, statistic);
            }
        }
        return margins[Vectors.argMax(margins)] >= 0;
    }

    /** For a split before each item m, the sums of the distances among the first {@code end} items of a segment. */
    private final class Sums {
        private final int[] items;
        private final double[] withinLeft;
        private final double[] between;

        /** The sum within the left part, over m - 1. */
        private final double[] leftTerm;

        private int end = 1;

        Sums(int[] items) {
            this.items = items;
            withinLeft = new double[items.length + 1];
            between = new double[items.length + 1];
            leftTerm = new double[items.length + 1];
        }

        /** Adds one item, reading each of its distances once, and returns whether there was one to add. */
        boolean addNext() {
            if (end == items.length || items.length < 2 * least) {
                return false;
            }
            double[] row = distances[items[end]];
            // Streaming the row into the cache is faster than missing it at random. The unused slot keeps the loop
            // alive.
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

        /** Raises each margin to (statistic(m) - bar) · end (n - 1) / 2, which needs no division and vectorises. */
        void raise(double[] margins, double bar) {
            double[] ms = counts;
            double[] across = between;
            double[] within = withinLeft;
            double[] left = leftTerm;
            double size = end;
            double all = within[end];
            double scaledBar = bar * size / 2;
            for (int m = least, to = end - least + 1; m < to; m++) {
                double n = size - ms[m];
                margins[m] = Math.max(
                        margins[m],
                        across[m] * (size - 1) - ms[m] * (all - within[m]) - (n - 1) * (n * left[m] + scaledBar));
            }
        }
    }
}
