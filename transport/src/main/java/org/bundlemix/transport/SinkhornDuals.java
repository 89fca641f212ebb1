package org.bundlemix.transport;

import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Approximates the optimal dual values (prices) of the columns by a few sweeps of Sinkhorn's (1964) scaling. An initial
 * simplex basis that takes these prices into account needs fewer pivots.
 */
final class SinkhornDuals {
    /**
     * The sweeps save time only if the numbers of rows and columns are from this value to {@link #MAX_SIZE}. They save
     * about a third of the pivots, and further sweeps save no more.
     */
    private static final int MIN_SIZE = 32;

    private static final int MAX_SIZE = 256;
    private static final int SWEEPS = 4;

    /** The entropic regularisation is the mean excess of a cost over its row's minimum, divided by this factor. */
    private static final double SHARPNESS = 30;

    private SinkhornDuals() {}

    /**
     * Returns the approximate prices of the columns, or zeros if the sweeps would not save time at this size, or fail.
     * The prices affect only the speed of the solver, not the optimum.
     */
    static double[] of(double[] a, double[] b, double[][] cost) {
        double[] prices = new double[b.length];
        if (Math.min(a.length, b.length) < MIN_SIZE || Math.max(a.length, b.length) > MAX_SIZE) {
            return prices;
        }
        double[] rowMinimum = new double[a.length];
        double regularisation = 0;
        for (int i = 0; i < a.length; i++) {
            double sum = 0;
            double low = cost[i][0];
            for (double each : cost[i]) {
                sum += each;
                low = each < low ? each : low;
            }
            rowMinimum[i] = low;
            regularisation += (sum / b.length - low) / (SHARPNESS * a.length);
        }
        double[][] kernel = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            kernel[i] = kernel(cost[i], rowMinimum[i], 1 / regularisation);
        }
        double[] rows = new double[a.length];
        double[] columns = Vectors.filled(b.length, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < a.length; i++) {
                rows[i] = overRelaxed(rows[i], a[i] / Vectors.dot(kernel[i], columns), sweep);
            }
            double[] sums = Matrices.applyTransposed(kernel, rows, b.length);
            for (int j = 0; j < b.length; j++) {
                columns[j] = overRelaxed(columns[j], b[j] / sums[j], sweep);
            }
        }
        for (int j = 0; j < b.length; j++) {
            prices[j] = regularisation * Math.log(columns[j]);
        }
        return Vectors.isFinite(prices) ? prices : new double[b.length];
    }

    /**
     * Returns an over-relaxed update, which goes 1.75 times as far from {@code old} as {@code next} does on the
     * logarithmic scale. The first sweep is not over-relaxed.
     */
    private static double overRelaxed(double old, double next, int sweep) {
        double half = Math.sqrt(next / old);
        return sweep == 0 ? next : next * half * Math.sqrt(half);
    }

    /** Returns one row of the Gibbs kernel, using (1 + x / 32)^-32 in place of exp(-x) because that vectorises. */
    private static double[] kernel(double[] costs, double rowMinimum, double rate) {
        double[] row = new double[costs.length];
        double step = rate / 32;
        for (int j = 0; j < row.length; j++) {
            double x = 1 / (1 + step * (costs[j] - rowMinimum));
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            row[j] = x * x;
        }
        return row;
    }
}
