package org.bundlemix.api.internal;

import java.util.Arrays;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The reduction of a symmetric matrix, with entries of order 1, to tridiagonal form by Householder reflections from the
 * last row up. It costs O(n³).
 *
 * @param beside the off-diagonal, whose entry i couples rows i and i + 1
 * @param squares the squares of the off-diagonal entries, as computed before taking any square root
 * @param reflections the Householder vectors: row m starts with the vector v of the reflection I - β v v'
 * @param strengths the coefficient β of each reflection
 */
public record Tridiagonal(
        double[] diagonal, double[] beside, double[] squares, double[][] reflections, double[] strengths) {
    /** A row whose sum of squares is below this value has lost precision to underflow, and is not reflected. */
    private static final double VANISHING_SQUARE = 1e-280;

    /** Reduces a symmetric matrix to tridiagonal form, and overwrites the matrix with the Householder vectors. */
    public static Tridiagonal of(double[][] a) {
        int n = a.length;
        Tridiagonal reduced = new Tridiagonal(new double[n], new double[n], new double[n], a, new double[n]);
        // Each reflection's rank-two update v w' + w v' is deferred to the next reflection's pass over the matrix.
        double[] v = new double[n];
        double[] w = new double[n];
        double[] next = new double[n];
        for (int m = n - 1; m >= 0; m--) {
            ScalarLoops.subtract(a[m], v[m], w, w[m], v, m + 1);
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

    /**
     * Returns the orthogonal matrix P for which this tridiagonal matrix equals P A P', where A is the original matrix.
     */
    double[][] orthogonalFactor() {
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

    /**
     * Replaces row m with its Householder vector, applies the deferred update to the rows above it, and writes the
     * vector {@code w} of the next deferred update.
     */
    private void reflect(int m, Loops.TwoProducts deferred, double[] w) {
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
        // Storing both triangles doubles the cost of the update, but makes A v a sum of rows, which vectorises.
        Loops.forPasses(3L * m, m).subtractAndCombine(reflections, m, deferred, v, w);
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
