package org.bundlemix.transport;

import org.bundlemix.api.internal.Matrices;
import org.bundlemix.api.internal.Vectors;

/** Products of rows with rows, in blocks that fit the registers. Their plain twin is {@link Matrices#timesTransposed}. */
final class Products {
    private Products() {}

    /** Returns scale · A B'. */
    static double[][] timesTransposed(double[][] a, double[][] b, double scale) {
        double[][] product = Matrices.zeros(a.length, b.length);
        if (a.length <= 2) {
            for (int i = 0; i < a.length; i++) {
                for (int j = 0; j < b.length; j++) {
                    product[i][j] = scale * Vectors.dot(a[i], b[j]);
                }
            }
            return product;
        }
        for (int i = 0; i < a.length; i += 3) {
            for (int j = 0; j < b.length; j += 3) {
                block(a, i, b, j, scale, product);
            }
        }
        return product;
    }

    /** Returns A A', of which only the lower triangle is to be read. */
    static double[][] lowerGram(double[][] a) {
        double[][] gram = Matrices.zeros(a.length, a.length);
        for (int i = 0; i < a.length; i += 3) {
            for (int j = 0; j <= i; j += 3) {
                block(a, i, a, j, 1, gram);
            }
        }
        return gram;
    }

    /** Nine dot products from six loads. Past an edge the last row is taken again. */
    private static void block(double[][] a, int i0, double[][] b, int j0, double scale, double[][] out) {
        int i1 = Math.min(i0 + 1, a.length - 1);
        int i2 = Math.min(i0 + 2, a.length - 1);
        int j1 = Math.min(j0 + 1, b.length - 1);
        int j2 = Math.min(j0 + 2, b.length - 1);
        double[] a0 = a[i0], a1 = a[i1], a2 = a[i2];
        double[] b0 = b[j0], b1 = b[j1], b2 = b[j2];
        double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
        for (int k = 0; k < a0.length; k++) {
            double x0 = a0[k], x1 = a1[k], x2 = a2[k];
            double y0 = b0[k], y1 = b1[k], y2 = b2[k];
            s00 += x0 * y0;
            s01 += x0 * y1;
            s02 += x0 * y2;
            s10 += x1 * y0;
            s11 += x1 * y1;
            s12 += x1 * y2;
            s20 += x2 * y0;
            s21 += x2 * y1;
            s22 += x2 * y2;
        }
        out[i0][j0] = scale * s00;
        out[i0][j1] = scale * s01;
        out[i0][j2] = scale * s02;
        out[i1][j0] = scale * s10;
        out[i1][j1] = scale * s11;
        out[i1][j2] = scale * s12;
        out[i2][j0] = scale * s20;
        out[i2][j1] = scale * s21;
        out[i2][j2] = scale * s22;
    }
}
