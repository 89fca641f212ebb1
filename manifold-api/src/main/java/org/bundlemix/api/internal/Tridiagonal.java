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
        // The change v w' + w v' that a reflection makes is subtracted in the next one's pass over the matrix.
        double[] v = new double[n];
        double[] w = new double[n];
        double[] next = new double[n];
        for (int m = n - 1; m >= 0; m--) {
            PlainLoops.subtract(a[m], v[m], w, w[m], v, m + 1);
            reduced.diagonal[m] = a[m][m];
            if (m > 0) {
                reduced.reflect(m, new Loops.TwoProducts(v, w, w, v), next);
                double[] used = w;
                v = a[m];
                w = next;
                next = used;
            }
        }
        return reduced;
    }

    /** Returns the orthogonal P for which this is P A P'. */
    double[][] turn() {
        int n = strengths.length;
        double[][] q = new double[n][];
        Arrays.setAll(q, i -> Vectors.axis(n, i));
        double[] zeros = new double[n];
        Loops loops = Loops.forPasses((long) n * n, n);
        Loops.TwoProducts change = new Loops.TwoProducts(zeros, zeros, zeros, zeros);
        for (int m = 2; m < n; m++) {
            double[] w = new double[n];
            loops.subtractAndCombine(q, m, change, reflections[m], w);
            double[] v = Vectors.scaled(reflections[m], strengths[m]);
            Arrays.fill(v, m, n, 0);
            change = new Loops.TwoProducts(v, w, zeros, zeros);
        }
        loops.subtractAndCombine(q, n, change, zeros, new double[n]);
        return Matrices.transposed(q, n);
    }

    /** Turns row m into its reflection, brings the rows above it up to date, and writes the w of the change that is due next. */
    private void reflect(int m, Loops.TwoProducts due, double[] w) {
        double[] v = reflections[m];
        double square = dot(v, v, m);
        squares[m - 1] = square;
        beside[m - 1] = v[m - 1];
        if (m > 1 && square >= VANISHING_SQUARE) {
            double length = Math.copySign(Math.sqrt(square), v[m - 1]);
            beside[m - 1] = -length;
            v[m - 1] += length;
            strengths[m] = 1 / (length * v[m - 1]);
        }
        // Keeping both triangles doubles the update, but makes A v a sum of rows, which vectorises.
        Loops.forPasses(3L * m, m).subtractAndCombine(reflections, m, due, v, w);
        double beta = strengths[m];
        double half = beta * dot(v, w, m) / 2;
        for (int i = 0; i < m; i++) {
            w[i] = beta * (w[i] - half * v[i]);
        }
    }

    private static double dot(double[] x, double[] y, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
