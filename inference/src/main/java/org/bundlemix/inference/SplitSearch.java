package org.bundlemix.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Vectors;

/**
 * Maximises the energy statistic m n / (m + n) · (2 between - within left - within right), each a mean distance, over a
 * left part of m items and a right part of the next n.
 */
final class SplitSearch {
    /** The best split, whose index is -1 if no segment is long enough. */
    record Split(int index, double statistic) {}

    private final double[][] distances;
    private final int least;

    /** At k, 1 / (k - 1): the inner loop then needs no division. */
    private final double[] reciprocals;

    /** At k, k: loading a number is faster than converting one. */
    private final double[] counts;

    SplitSearch(double[][] distances, int least) {
        this.distances = distances;
        this.least = least;
        reciprocals = new double[distances.length + 1];
        Arrays.setAll(reciprocals, k -> 1.0 / Math.max(1, k - 1));
        counts = IntStream.rangeClosed(0, distances.length).asDoubleStream().toArray();
    }

    /** Returns the size of the sums, which bounds their rounding. */
    double scale() {
        return Stream.of(distances).mapToDouble(Vectors::total).sum() / distances.length;
    }

    /** Searches each segment between consecutive bounds, with the items in the given order. */
    Split best(int[] order, int[] bounds) {
        Split best = new Split(-1, Double.NEGATIVE_INFINITY);
        for (int s = 1; s < bounds.length; s++) {
            if (bounds[s] - bounds[s - 1] >= 2 * least) {
                Split split = best(Arrays.copyOfRange(order, bounds[s - 1], bounds[s]));
                best = split.statistic > best.statistic
                        ? new Split(bounds[s - 1] + split.index, split.statistic)
                        : best;
            }
        }
        return best;
    }

    /** Adds the items one by one, so that each distance is read once. */
    private Split best(int[] items) {
        // For a split before item m: the sum of the distances within the left part, and between it and all after.
        double[] within = new double[items.length + 1];
        double[] between = new double[items.length + 1];
        double[] leftTerm = new double[items.length + 1];
        int index = -1;
        double best = Double.NEGATIVE_INFINITY;
        for (int end = 1; end <= items.length; end++) {
            // Scoring the splits that end here while the next item is added hides the wait for its distances.
            double[] row = distances[items[Math.min(end, items.length - 1)]];
            double all = within[end];
            // The statistic times end / 2.
            double bar = best * end / 2;
            double running = 0;
            for (int m = 1; m <= end; m++) {
                double across = between[m];
                double value = across
                        - counts[m] * reciprocals[end - m] * (all - within[m] - across)
                        - counts[end - m] * leftTerm[m];
                if (value > bar && m >= least && end - m >= least) {
                    bar = value;
                    best = 2 * value / end;
                    index = m;
                }
                running += row[items[m - 1]];
                between[m] = across + running;
            }
            if (end < items.length) {
                within[end + 1] = all + running;
                leftTerm[end + 1] = within[end + 1] * reciprocals[end + 1];
            }
        }
        return new Split(index, best);
    }
}
