package org.bundlemix.api.internal;

/** The inner loop of the matrix products, in a form that the JIT compiler vectorises. */
public final class RowSums {
    private RowSums() {}

    /** Adds a combination of the rows from {@code from} up to {@code to} to the first entries of a target. */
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

    /** The JIT compiler vectorises no sum of products, but it does this; with more than four rows JDK 17 gives up. */
    private static void addFour(double[] target, int length, double[] weights, double[][] rows, int k) {
        double[] p = rows[k], q = rows[k + 1], r = rows[k + 2], s = rows[k + 3];
        double a = weights[k], b = weights[k + 1], c = weights[k + 2], d = weights[k + 3];
        for (int j = 0; j < length; j++) {
            target[j] = target[j] + a * p[j] + b * q[j] + c * r[j] + d * s[j];
        }
    }
}
