package org.bundlemix.transport;

import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Column duals that are nearly optimal, from a few sweeps of Sinkhorn's (1964) scaling. A first basis that heeds them needs fewer pivots. */
final class RoughPrices {
    /** Between these sizes the sweeps repay their cost. They save about a third of the pivots, and more sweeps save no more. */
    private static final int LEAST = 32;

    private static final int MOST = 256;
    private static final int SWEEPS = 4;

    /** The blur is so many times less than a row's mean cost above its least. */
    private static final double SHARPNESS = 30;

    private RoughPrices() {}

    /** Returns zeros if the problem is of a size that does not repay the sweeps, or they fail. Any prices give the same optimum. */
    static double[] of(double[] a, double[] b, double[][] cost) {
        double[] prices = new double[b.length];
        if (Math.min(a.length, b.length) < LEAST || Math.max(a.length, b.length) > MOST) {
            return prices;
        }
        double[] least = new double[a.length];
        double blur = 0;
        for (int i = 0; i < a.length; i++) {
            double sum = 0;
            double low = cost[i][0];
            for (double each : cost[i]) {
                sum += each;
                low = each < low ? each : low;
            }
            least[i] = low;
            blur += (sum / b.length - low) / (SHARPNESS * a.length);
        }
        double[][] kernel = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            kernel[i] = kernel(cost[i], least[i], 1 / blur);
        }
        double[] rows = new double[a.length];
        double[] columns = Vectors.filled(b.length, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < a.length; i++) {
                rows[i] = overstepped(rows[i], a[i] / Vectors.dot(kernel[i], columns), sweep);
            }
            double[] sums = Matrices.applyTransposed(kernel, rows, b.length);
            for (int j = 0; j < b.length; j++) {
                columns[j] = overstepped(columns[j], b[j] / sums[j], sweep);
            }
        }
        for (int j = 0; j < b.length; j++) {
            prices[j] = blur * Math.log(columns[j]);
        }
        return Vectors.isFinite(prices) ? prices : new double[b.length];
    }

    /** Goes three quarters as far again, in the logarithm. */
    private static double overstepped(double old, double next, int sweep) {
        double half = Math.sqrt(next / old);
        return sweep == 0 ? next : next * half * Math.sqrt(half);
    }

    /** Returns (1 + x / 32)^-32 in place of exp(-x), which vectorises. */
    private static double[] kernel(double[] costs, double least, double rate) {
        double[] row = new double[costs.length];
        double step = rate / 32;
        for (int j = 0; j < row.length; j++) {
            double x = 1 / (1 + step * (costs[j] - least));
            x *= x;
            x *= x;
            x *= x;
            x *= x;
            row[j] = x * x;
        }
        return row;
    }
}
