package org.bundlemix.inference.internal.edivisive;

import org.bundlemix.api.kit.Matrices;

/**
 * Double-centres a distance matrix by removing an additive effect of each item from all of its distances. The energy
 * statistic is invariant to such effects.
 */
final class DistanceCentring {
    /** The number of Gauss-Seidel sweeps. Each sweep reduces the error several-fold. */
    private static final int SWEEPS = 10;

    private DistanceCentring() {}

    /**
     * Returns the submatrix of the segment from {@code from} to {@code to}, minus its least-squares fit of the form
     * a[s] + a[t]. Pairs at lags below {@code minLag} are excluded from the fit and set to zero, which is their
     * expected value under independence.
     */
    static double[][] of(double[][] distances, int from, int to, int minLag) {
        int n = to - from;
        double[] sums = new double[n];
        for (int s = 0; s < n; s++) {
            sums[s] = sumBeyondLag(distances[from + s], from, to, from + s, minLag);
        }
        double[] effects = new double[n];
        double total = 0;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int s = 0; s < n; s++) {
                // The sum of the distant items' effects is the total minus the nearby effects, so a sweep costs O(n ·
                // lag).
                int first = Math.max(0, s - minLag + 1);
                int end = Math.min(n, s + minLag);
                double nearEffects = 0;
                for (int t = first; t < end; t++) {
                    nearEffects += effects[t];
                }
                int count = n - Math.max(0, end - first);
                double effect = count == 0 ? 0 : (sums[s] - (total - nearEffects)) / count;
                total += effect - effects[s];
                effects[s] = effect;
            }
        }
        double[][] centred = Matrices.zeros(n, n);
        for (int s = 0; s < n; s++) {
            for (int t = 0; t < n; t++) {
                centred[s][t] =
                        Math.abs(s - t) >= minLag ? distances[from + s][from + t] - (effects[s] + effects[t]) : 0;
            }
        }
        return centred;
    }

    private static double sumBeyondLag(double[] row, int from, int to, int item, int minLag) {
        double sum = 0;
        for (int t = from; t < to; t++) {
            sum += Math.abs(item - t) >= minLag ? row[t] : 0;
        }
        return sum;
    }
}
