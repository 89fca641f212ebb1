package org.bundlemix.spd;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Matrix functions for symmetric matrices. The coordinates of a symmetric matrix are its upper triangle, row by row,
 * with the off-diagonal entries multiplied by √2, so that their Euclidean norm is the matrix's Frobenius norm.
 */
final class Symmetric {
    private static final double ROOT_TWO = Math.sqrt(2);

    private Symmetric() {}

    static double[] pack(double[][] matrix) {
        int n = matrix.length;
        double[] coordinates = new double[n * (n + 1) / 2];
        for (int i = 0, at = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                coordinates[at++] = i == j ? matrix[i][i] : ROOT_TWO * matrix[i][j];
            }
        }
        return coordinates;
    }

    static double[][] unpack(double[] coordinates, int n) {
        double[][] matrix = new double[n][n];
        for (int i = 0, at = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                matrix[i][j] = i == j ? coordinates[at++] : coordinates[at++] / ROOT_TWO;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /**
     * Returns the lower Cholesky factor, or empty if a pivot is not clearly larger than the rounding error of its
     * diagonal entry.
     */
    static Optional<double[][]> cholesky(double[] point, int n) {
        if (n >= SingularAxes.MIN_LARGE_SIZE) {
            return choleskyByRows(point, n);
        }
        var solver = DecompositionFactory_DDRM.chol(n, true);
        if (!solver.decompose(DMatrixRMaj.wrap(n, n, point.clone()))) {
            return Optional.empty();
        }
        double[][] lower = Matrices.rows(solver.getT(null).data, n);
        for (int i = 0; i < n; i++) {
            if (isNegligible(lower[i][i] * lower[i][i], point, i, n)) {
                return Optional.empty();
            }
        }
        return Optional.of(lower);
    }

    private static boolean isNegligible(double pivot, double[] point, int row, int n) {
        return !(pivot > 4 * n * Math.ulp(point[row * n + row]));
    }

    /**
     * Computes the lower Cholesky factor by way of its transpose, each row of which is the input's row minus a
     * combination of the earlier rows. The JIT compiler vectorises these row updates, but not the dot products that
     * EJML uses.
     */
    private static Optional<double[][]> choleskyByRows(double[] point, int n) {
        double[][] upper = Matrices.zeros(n, n);
        for (int i = 0; i < n; i++) {
            double[] row = upper[i];
            System.arraycopy(point, i * n + i, row, i, n - i);
            for (int k = 0; k < i; k += 4) {
                subtractFour(row, i, upper, k);
            }
            if (isNegligible(row[i], point, i, n)) {
                return Optional.empty();
            }
            double root = Math.sqrt(row[i]);
            for (int j = i; j < n; j++) {
                row[j] /= root;
            }
        }
        return Optional.of(Matrices.transposed(upper, n));
    }

    /**
     * Subtracts from row {@code i} the contributions of rows k to k + 3 of {@code upper}, ignoring any of them from row
     * {@code i} on.
     */
    private static void subtractFour(double[] row, int i, double[][] upper, int k) {
        double[] p = upper[k], q = upper[Math.min(k + 1, i - 1)];
        double[] r = upper[Math.min(k + 2, i - 1)], s = upper[Math.min(k + 3, i - 1)];
        double a = p[i], b = k + 1 < i ? q[i] : 0, c = k + 2 < i ? r[i] : 0, d = k + 3 < i ? s[i] : 0;
        for (int j = i; j < row.length; j++) {
            row[j] = row[j] - a * p[j] - b * q[j] - c * r[j] - d * s[j];
        }
    }

    static double[][] factor(double[] point, int n) {
        return cholesky(point, n)
                .orElseThrow(
                        () -> new BadInputException(
                                "a matrix has become singular to working precision; regularise the data, as in spd:regularize=1e-6"));
    }

    static double[][] inverseOfLower(double[][] lower) {
        double[] flat = Vectors.join(List.of(lower));
        TriangularSolver_DDRM.invertLower(flat, lower.length);
        return Matrices.rows(flat, lower.length);
    }

    /**
     * Returns the coordinates of the matrix logarithm of A A'. It is computed from the singular values of A, because
     * forming A A' would square the condition number.
     */
    static double[] logOfSquare(double[][] a) {
        int n = a.length;
        double[][] axes = SingularAxes.of(a);
        double[][] scaled = new double[n][];
        Arrays.setAll(scaled, k -> {
            double length = Vectors.norm(axes[k]);
            return Vectors.scaled(axes[k], 2 * Math.log(length) / length / length);
        });
        return pack(Matrices.times(Matrices.transposed(scaled, n), axes, n));
    }

    /** Returns a matrix B such that B B' = exp(S), where S is the symmetric matrix with the given coordinates. */
    static double[][] rootOfExp(double[] coordinates, int n) {
        double[][] matrix = unpack(coordinates, n);
        Matrices.Eigen eigen = n < SingularAxes.MIN_LARGE_SIZE ? Matrices.eigen(matrix) : Matrices.eigenOfLarge(matrix);
        double[][] scaled = new double[n][];
        Arrays.setAll(scaled, k -> Vectors.scaled(eigen.vectors()[k], Math.exp(eigen.values()[k] / 2)));
        return Matrices.transposed(scaled, n);
    }

    /** Returns the eigenvalues of the symmetric matrix with the given coordinates. */
    static double[] eigenvalues(double[] coordinates, int n) {
        double[][] matrix = unpack(coordinates, n);
        return n < SingularAxes.MIN_LARGE_SIZE ? Matrices.eigen(matrix).values() : Matrices.eigenvalues(matrix);
    }

    /** Returns B B', row by row. */
    static double[] square(double[][] b) {
        return Vectors.join(List.of(Matrices.gram(b)));
    }
}
