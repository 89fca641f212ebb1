package org.bundlemix.api.internal;

/** The inner loop of the matrix products, in a form that the JIT compiler vectorises. */
public final class RowSums {
    private RowSums() {}

    /**
     * Adds the weighted sum of the rows from {@code from} (inclusive) to {@code to} (exclusive) to the first
     * {@code length} entries of {@code target}.
     */
    public static void addRows(double[] target, int length, double[] weights, double[][] rows, int from, int to) {
        int k = from;
        for (; k + 3 < to; k += 4) {
            addFour(target, length, weights, rows, k);
        }
        for (; k < to; k++) {
            double weight = weights[k];
            double[] row = rows[k];
            for (int j = 0; j < length; j++) {
                target[j] += weight * row[j];
            }
        }
    }

    /**
     * Adds four weighted rows to the target. The JIT compiler vectorises this loop, whereas it does not vectorise a dot
     * product; with more than four rows, JDK 17 no longer vectorises the loop.
     */
    private static void addFour(double[] target, int length, double[] weights, double[][] rows, int k) {
        double[] p = rows[k], q = rows[k + 1], r = rows[k + 2], s = rows[k + 3];
        double a = weights[k], b = weights[k + 1], c = weights[k + 2], d = weights[k + 3];
        for (int j = 0; j < length; j++) {
            target[j] = target[j] + a * p[j] + b * q[j] + c * r[j] + d * s[j];
        }
    }
}
