package org.bundlemix.spd;

import java.util.Arrays;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** The left singular vectors of a square matrix, each times its singular value, in no particular order. */
final class SingularAxes {
    /** Up to this size Jacobi's method beats a general SVD, whose set-up outweighs its arithmetic. */
    private static final int LARGEST_SMALL = 14;

    /** From this size on, a general SVD is several times as slow as the eigenvectors of A A'. */
    static final int SMALLEST_LARGE = 32;

    /** The logarithms of the eigenvalues of A A' are off by about 1e-16 times the ratio of the largest to the least. Beyond this ratio the SVD is taken. */
    private static final double WORST_CONDITION = 1e6;

    private static final int MAX_SWEEPS = 30;

    private SingularAxes() {}

    static double[][] of(double[][] a) {
        int n = a.length;
        if (n <= LARGEST_SMALL) {
            double[][] columns = Matrices.transposed(a, n);
            double size = Matrices.squares(columns);
            if (size > 1e-100 && size < 1e100 && orthogonalise(columns)) {
                return columns;
            }
        }
        if (isLargeAndModest(a)) {
            Matrices.Eigen eigen = Matrices.eigenOfLarge(Matrices.gram(a));
            if (areResolved(eigen.values())) {
                double[][] axes = new double[n][];
                Arrays.setAll(axes, k -> Vectors.scaled(eigen.vectors()[k], Math.sqrt(eigen.values()[k])));
                return axes;
            }
        }
        return plain(a);
    }

    /** Returns the orthogonal factor of the polar decomposition, which is (A A')^-½ A. */
    static double[][] polarFactor(double[][] a) {
        int n = a.length;
        if (isLargeAndModest(a)) {
            Matrices.Eigen eigen = Matrices.eigenOfLarge(Matrices.gram(a));
            if (areResolved(eigen.values())) {
                double[][] right = Matrices.times(eigen.vectors(), a, n);
                Arrays.setAll(right, k -> Vectors.unit(right[k]));
                return Matrices.times(Matrices.transposed(eigen.vectors(), n), right, n);
            }
        }
        Matrices.Svd svd = Matrices.svd(a);
        return Matrices.times(Matrices.transposed(svd.left(), n), svd.right(), n);
    }

    /** Returns whether a matrix is large, and of a size whose square neither overflows nor vanishes. */
    private static boolean isLargeAndModest(double[][] a) {
        double size = a.length < SMALLEST_LARGE ? 0 : Matrices.squares(a);
        return size > 1e-100 && size < 1e100;
    }

    private static boolean areResolved(double[] squares) {
        return squares[0] <= WORST_CONDITION * squares[squares.length - 1];
    }

    /** Returns the singular values alone. */
    static double[] lengths(double[][] a) {
        if (isLargeAndModest(a)) {
            double[] squares = Matrices.eigenvalues(Matrices.gram(a));
            if (areResolved(squares)) {
                return Arrays.stream(squares).map(Math::sqrt).toArray();
            }
        }
        if (a.length > LARGEST_SMALL) {
            return Matrices.singularValues(a);
        }
        double[][] axes = of(a);
        double[] lengths = new double[a.length];
        Arrays.setAll(lengths, k -> Vectors.norm(axes[k]));
        return lengths;
    }

    private static double[][] plain(double[][] a) {
        Matrices.Svd svd = Matrices.svd(a);
        double[][] axes = new double[a.length][];
        Arrays.setAll(axes, k -> Vectors.scaled(svd.left()[k], svd.values()[k]));
        return axes;
    }

    /** One-sided Jacobi: turns pairs of columns until all are orthogonal. Returns whether they are. */
    private static boolean orthogonalise(double[][] columns) {
        int n = columns.length;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            boolean turned = false;
            // Pairs that follow each other share no column, so the processor overlaps their square roots.
            for (int sum = 1; sum < 2 * n - 2; sum++) {
                for (int i = Math.max(0, sum - n + 1); 2 * i < sum; i++) {
                    turned |= turn(columns[i], columns[sum - i]);
                }
            }
            if (!turned) {
                return true;
            }
        }
        return false;
    }

    private static boolean turn(double[] p, double[] q) {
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
