package org.bundlemix.api.internal;

import java.util.Arrays;
import org.bundlemix.api.kit.Matrices;

/**
 * The scalar version of {@link Loops}. Its loops run along rows, so that the JIT compiler can auto-vectorise them
 * without any JVM flag.
 */
enum ScalarLoops implements Loops {
    INSTANCE;

    @Override
    public void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product) {
        // A panel is the number of rows of B that fit in the first-level cache.
        int panel = 4 * Math.max(1, 700 / Math.max(1, columns));
        for (int from = 0; from < b.length; from += panel) {
            for (int i = 0; i < a.length; i++) {
                RowSums.addRows(
                        product[i], lowerHalf ? i + 1 : columns, a[i], b, from, Math.min(b.length, from + panel));
            }
        }
    }

    @Override
    public void multiplyTransposed(double[][] a, double[][] b, boolean lowerHalf, double[][] product) {
        multiply(a, Matrices.transposed(b, b[0].length), b.length, lowerHalf, product);
    }

    @Override
    public void subtractAndCombine(double[][] rows, int m, TwoProducts change, double[] weights, double[] target) {
        for (int i = 0; i < m; i++) {
            subtract(rows[i], change.p()[i], change.q(), change.r()[i], change.s(), m);
        }
        Arrays.fill(target, 0, m, 0);
        RowSums.addRows(target, m, weights, rows, 0, m);
    }

    /** Subtracts a x + b y from the first {@code count} entries of a row. */
    static void subtract(double[] row, double a, double[] x, double b, double[] y, int count) {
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
