package org.bundlemix.api.internal;

import java.util.Arrays;

/** Loops along rows, which the JIT compiler vectorises as well as it can with no flag. */
enum PlainLoops implements Loops {
    INSTANCE;

    @Override
    public void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product) {
        // So many rows of B stay in the first-level cache.
        int panel = 4 * Math.max(1, 700 / Math.max(1, columns));
        for (int from = 0; from < b.length; from += panel) {
            for (int i = 0; i < a.length; i++) {
                RowSums.addRows(
                        product[i], lowerHalf ? i + 1 : columns, a[i], b, from, Math.min(b.length, from + panel));
            }
        }
    }

    @Override
    public void combine(double[] weights, double[][] rows, int m, double[] target) {
        Arrays.fill(target, 0, m, 0);
        RowSums.addRows(target, m, weights, rows, 0, m);
    }

    @Override
    public void subtractProducts(double[][] rows, double[] p, double[] q, double[] r, double[] s, int m) {
        for (int i = 0; i < m; i++) {
            subtract(rows[i], p[i], q, r[i], s, m);
        }
    }

    private static void subtract(double[] row, double a, double[] x, double b, double[] y, int count) {
        for (int j = 0; j < count; j++) {
            row[j] -= a * x[j] + b * y[j];
        }
    }

    @Override
    public void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int j = 0; j < x.length; j++) {
            double first = x[j];
            double second = y[j];
            x[j] = cosine * first - sine * second;
            y[j] = sine * first + cosine * second;
        }
    }
}
