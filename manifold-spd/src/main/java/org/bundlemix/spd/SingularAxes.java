package org.bundlemix.spd;

import java.util.Arrays;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Computes the left singular vectors of a square matrix A, each scaled by its singular value, in no particular order.
 * The algorithm is chosen by the size of A.
 */
final class SingularAxes {
    /** Up to this size, Jacobi's method is faster than a general SVD, whose set-up costs more than its arithmetic. */
    private static final int MAX_JACOBI_SIZE = 14;

    /** From this size on, an eigendecomposition of A A' is several times as fast as a general SVD of A. */
    static final int MIN_LARGE_SIZE = 32;

    /**
     * The largest condition number of A A' at which its eigendecomposition is used instead of the SVD of A. The error
     * in the logarithms of its eigenvalues is about 1e-16 times the condition number.
     */
    private static final double MAX_CONDITION = 1e6;

    private static final int MAX_SWEEPS = 30;

    private SingularAxes() {}

    static double[][] of(double[][] a) {
        int n = a.length;
        if (n <= MAX_JACOBI_SIZE) {
            double[][] columns = Matrices.transposed(a, n);
            double size = Matrices.squares(columns);
            if (size > 1e-100 && size < 1e100 && orthogonalise(columns)) {
                return columns;
            }
        }
        if (isLargeAndWellScaled(a)) {
            Matrices.Eigen eigen = Matrices.eigenOfLarge(Matrices.gram(a));
            if (isWellConditioned(eigen.values())) {
                double[][] axes = new double[n][];
                Arrays.setAll(axes, k -> Vectors.scaled(eigen.vectors()[k], Math.sqrt(eigen.values()[k])));
                return axes;
            }
        }
        return bySvd(a);
    }

    /** Returns the orthogonal factor of the polar decomposition of A, which is (A A')^-½ A. */
    static double[][] polarFactor(double[][] a) {
        int n = a.length;
        if (isLargeAndWellScaled(a)) {
            Matrices.Eigen eigen = Matrices.eigenOfLarge(Matrices.gram(a));
            if (isWellConditioned(eigen.values())) {
                double[][] right = Matrices.times(eigen.vectors(), a, n);
                Arrays.setAll(right, k -> Vectors.unit(right[k]));
                return Matrices.times(Matrices.transposed(eigen.vectors(), n), right, n);
            }
        }
        Matrices.Svd svd = Matrices.svd(a);
        return Matrices.times(Matrices.transposed(svd.left(), n), svd.right(), n);
    }

    /**
     * Returns whether a matrix has at least {@link #MIN_LARGE_SIZE} rows, and a norm at which A A' neither overflows
     * nor underflows.
     */
    private static boolean isLargeAndWellScaled(double[][] a) {
        double size = a.length < MIN_LARGE_SIZE ? 0 : Matrices.squares(a);
        return size > 1e-100 && size < 1e100;
    }

    private static boolean isWellConditioned(double[] squares) {
        return squares[0] <= MAX_CONDITION * squares[squares.length - 1];
    }

    /** Returns the singular values of a square matrix, in no particular order. */
    static double[] lengths(double[][] a) {
        if (isLargeAndWellScaled(a)) {
            double[] squares = Matrices.eigenvalues(Matrices.gram(a));
            if (isWellConditioned(squares)) {
                return Arrays.stream(squares).map(Math::sqrt).toArray();
            }
        }
        if (a.length > MAX_JACOBI_SIZE) {
            return Matrices.singularValues(a);
        }
        double[][] axes = of(a);
        double[] lengths = new double[a.length];
        Arrays.setAll(lengths, k -> Vectors.norm(axes[k]));
        return lengths;
    }

    private static double[][] bySvd(double[][] a) {
        Matrices.Svd svd = Matrices.svd(a);
        double[][] axes = new double[a.length][];
        Arrays.setAll(axes, k -> Vectors.scaled(svd.left()[k], svd.values()[k]));
        return axes;
    }

    /**
     * Applies one-sided Jacobi rotations to pairs of columns, in place, until all the columns are orthogonal. Returns
     * whether the iteration converged.
     */
    private static boolean orthogonalise(double[][] columns) {
        int n = columns.length;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            boolean rotated = false;
            // Consecutive pairs share no column, so the processor can compute their square roots concurrently.
            for (int sum = 1; sum < 2 * n - 2; sum++) {
                for (int i = Math.max(0, sum - n + 1); 2 * i < sum; i++) {
                    rotated |= rotate(columns[i], columns[sum - i]);
                }
            }
            if (!rotated) {
                return true;
            }
        }
        return false;
    }

    private static boolean rotate(double[] p, double[] q) {
        double pp = 0;
        double qq = 0;
        double pq = 0;
        for (int i = 0; i < p.length; i++) {
            pp += p[i] * p[i];
            qq += q[i] * q[i];
            pq += p[i] * q[i];
        }
        if (pq * pq <= 1e-30 * pp * qq) {
            return false;
        }
        double half = (qq - pp) / 2;
        double run = half + Math.copySign(Math.sqrt(half * half + pq * pq), half);
        double scale = 1 / Math.sqrt(run * run + pq * pq);
        double cos = run * scale;
        double sin = pq * scale;
        for (int i = 0; i < p.length; i++) {
            double x = p[i];
            p[i] = cos * x - sin * q[i];
            q[i] = sin * x + cos * q[i];
        }
        return true;
    }
}
