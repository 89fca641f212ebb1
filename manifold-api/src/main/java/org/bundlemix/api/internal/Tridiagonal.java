package org.bundlemix.api.internal;

import java.util.Arrays;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * A symmetric matrix of about unit size, reduced by Householder reflections from the last row up, in O(n³).
 *
 * @param beside entry i joins row i to row i + 1
 * @param squares of those entries, before any root was taken
 * @param reflections row m starts with the v of a reflection I - β v v'
 * @param strengths each reflection's β
 */
public record Tridiagonal(
        double[] diagonal, double[] beside, double[] squares, double[][] reflections, double[] strengths) {
    /** A smaller square has lost digits, and its row needs no reflection. */
    private static final double VANISHING_SQUARE = 1e-280;

    /** Overwrites the matrix with the reflections. */
    public static Tridiagonal of(double[][] a) {
        int n = a.length;
        Tridiagonal reduced = new Tridiagonal(new double[n], new double[n], new double[n], a, new double[n]);
        double[] spare = new double[n];
        for (int m = n - 1; m > 0; m--) {
            reduced.reflect(m, spare);
        }
        reduced.diagonal[0] = a[0][0];
        return reduced;
    }

    /** Returns the orthogonal P for which this is P A P'. */
    double[][] turn() {
        int n = strengths.length;
        double[][] q = new double[n][];
        Arrays.setAll(q, i -> Vectors.axis(n, i));
        double[] w = new double[n];
        double[] zeros = new double[n];
        Loops loops = Loops.forPasses((long) n * n, n);
        for (int m = 2; m < n; m++) {
            loops.combine(reflections[m], q, m, w);
            loops.subtractProducts(q, Vectors.scaled(reflections[m], strengths[m]), w, zeros, zeros, m);
        }
        return Matrices.transposed(q, n);
    }

    private void reflect(int m, double[] w) {
        double[] v = reflections[m];
        diagonal[m] = v[m];
        double square = dot(v, v, m);
        squares[m - 1] = square;
        if (m == 1 || square < VANISHING_SQUARE) {
            beside[m - 1] = v[m - 1];
            return;
        }
        double length = Math.copySign(Math.sqrt(square), v[m - 1]);
        beside[m - 1] = -length;
        v[m - 1] += length;
        double beta = 1 / (length * v[m - 1]);
        strengths[m] = beta;
        // Keeping both triangles doubles the update, but makes A v a sum of rows, which vectorises.
        Loops loops = Loops.forPasses(3L * m, m);
        loops.combine(v, reflections, m, w);
        double half = beta * dot(v, w, m) / 2;
        for (int i = 0; i < m; i++) {
            w[i] = beta * (w[i] - half * v[i]);
        }
        loops.subtractProducts(reflections, v, w, w, v, m);
    }

    private static double dot(double[] x, double[] y, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
