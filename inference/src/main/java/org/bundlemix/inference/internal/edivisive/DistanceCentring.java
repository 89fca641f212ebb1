package org.bundlemix.inference.internal.edivisive;

import org.bundlemix.api.kit.Matrices;

/** Takes from each distance what its two items add to all their distances. The energy statistic does not see such parts. */
final class DistanceCentring {
    /** Each sweep lowers the error several times over. */
    private static final int SWEEPS = 10;

    private DistanceCentring() {}

    /**
     * Returns a segment's block of the matrix, less the a[s] + a[t] that fits it best. Pairs nearer than the least lag take
     * no part in the fit, and are set to zero, which is what they would be on average if they were independent.
     */
    static double[][] of(double[][] distances, int from, int to, int leastLag) {
        int n = to - from;
        double[] sums = new double[n];
        for (int s = 0; s < n; s++) {
            sums[s] = farSum(distances[from + s], from, to, from + s, leastLag);
        }
        double[] effects = new double[n];
        double total = 0;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int s = 0; s < n; s++) {
                // The far items' effects are all less the near ones, so a sweep costs O(n · lag).
                int first = Math.max(0, s - leastLag + 1);
                int end = Math.min(n, s + leastLag);
                double near = 0;
                for (int t = first; t < end; t++) {
                    near += effects[t];
                }
                int count = n - Math.max(0, end - first);
                double effect = count == 0 ? 0 : (sums[s] - (total - near)) / count;
                total += effect - effects[s];
                effects[s] = effect;
            }
        }
        double[][] centred = Matrices.zeros(n, n);
        for (int s = 0; s < n; s++) {
            for (int t = 0; t < n; t++) {
                centred[s][t] =
                        Math.abs(s - t) >= leastLag ? distances[from + s][from + t] - (effects[s] + effects[t]) : 0;
            }
        }
        return centred;
    }

    private static double farSum(double[] row, int from, int to, int item, int leastLag) {
        double sum = 0;
        for (int t = from; t < to; t++) {
            sum += Math.abs(item - t) >= leastLag ? row[t] : 0;
        }
        return sum;
    }
}
