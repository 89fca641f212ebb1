package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.Objects;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Loops;
import org.bundlemix.api.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Products and decompositions of matrices that are stored as arrays of rows. No method modifies its arguments.
 * Eigenvalues and singular values are returned in decreasing order, and a decomposition that fails throws an exception.
 * Most of the decompositions are computed by the EJML library.
 */
public final class Matrices {
    private Matrices() {}

    /**
     * The eigendecomposition of a symmetric matrix, which equals Σ values[i] · vectors[i] vectors[i]'.
     *
     * @param values the eigenvalues, in decreasing order
     * @param vectors the corresponding unit eigenvectors, as rows
     */
    public record Eigen(double[] values, double[][] vectors) {}

    /**
     * The singular value decomposition of a matrix, which equals Σ values[i] · left[i] right[i]'.
     *
     * @param left the left singular vectors, as rows
     * @param values the singular values, in decreasing order
     * @param right the right singular vectors, as rows
     */
    public record Svd(double[][] left, double[] values, double[][] right) {}

    /**
     * Returns the eigendecomposition of a symmetric n × n matrix, with the eigenvalues in decreasing order. Costs
     * O(n³).
     */
    public static Eigen eigen(double[][] symmetric) {
        int n = symmetric.length;
        DMatrixRMaj matrix = new DMatrixRMaj(symmetric);
        double scale = normalise(matrix);
        var solver = DecompositionFactory_DDRM.eig(n, true, true);
        if (!solver.decompose(matrix)) {
            throw new ArithmeticException(
                    "the computation of the eigenvalues of a " + n + " x " + n + " matrix did not converge");
        }
        int[] order = Indices.sortedBy(n, i -> -solver.getEigenvalue(i).real);
        double[] values = new double[n];
        double[][] vectors = new double[n][];
        for (int i = 0; i < n; i++) {
            values[i] = scale * solver.getEigenvalue(order[i]).real;
            vectors[i] = Arrays.copyOf(Objects.requireNonNull(solver.getEigenVector(order[i])).data, n);
        }
        return new Eigen(values, vectors);
    }

    /**
     * Returns the eigendecomposition of a symmetric matrix, several times faster than {@link #eigen} for about 30 rows
     * or more. The eigenvectors may differ in sign from those of {@code eigen}, so use this method only where signs do
     * not matter, as in computing a matrix function.
     */
    public static Eigen eigenOfLarge(double[][] symmetric) {
        return SymmetricEigen.of(symmetric);
    }

    /**
     * Returns the eigenvalues of a symmetric matrix in decreasing order. This is much faster than {@link #eigen},
     * because no eigenvectors are computed.
     */
    public static double[] eigenvalues(double[][] symmetric) {
        return SymmetricEigen.values(symmetric);
    }

    /** Returns the thin singular value decomposition of a matrix, which must have at least one row and one column. */
    public static Svd svd(double[][] rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows);
        double scale = normalise(matrix);
        var solver = DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, true, true);
        if (!solver.decompose(matrix)) {
            throw svdFailure(rows);
        }
        double[] values = solver.getSingularValues();
        int[] order = Indices.sortedBy(solver.numberOfSingularValues(), i -> -values[i]);
        return new Svd(
                rows(solver.getU(null, true), order),
                Vectors.scaled(Indices.select(values, order), scale),
                rows(solver.getV(null, true), order));
    }

    /**
     * Returns the singular values of a matrix in decreasing order. This is faster than {@link #svd}, because no
     * singular vectors are computed.
     */
    public static double[] singularValues(double[][] rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows);
        double scale = normalise(matrix);
        var solver = DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, false, false, true);
        if (!solver.decompose(matrix)) {
            throw svdFailure(rows);
        }
        return Arrays.stream(solver.getSingularValues(), 0, solver.numberOfSingularValues())
                .map(value -> -value)
                .sorted()
                .map(value -> -value * scale)
                .toArray();
    }

    /** Returns the matrix product A B, where B has {@code columns} columns. */
    public static double[][] times(double[][] a, double[][] b, int columns) {
        double[][] product = zeros(a.length, columns);
        Loops.forPasses((long) a.length * b.length, columns).multiply(a, b, columns, false, product);
        return product;
    }

    /**
     * Returns the Gram matrix A A' of the rows of A. One triangle is computed and mirrored, so the result is exactly
     * symmetric.
     */
    public static double[][] gram(double[][] a) {
        double[][] gram = zeros(a.length, a.length);
        Loops.forPasses((long) a.length * a[0].length / 2, a.length).multiplyTransposed(a, a, true, gram);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }

    /** Returns the matrix product A B', where B' is the transpose of B. */
    public static double[][] timesTransposed(double[][] a, double[][] b) {
        double[][] product = zeros(a.length, b.length);
        if (b.length > 0) {
            Loops.forPasses((long) a.length * b[0].length, b.length).multiplyTransposed(a, b, false, product);
        }
        return product;
    }

    /** Returns the matrix-vector product A x. */
    public static double[] apply(double[][] a, double[] x) {
        double[] result = new double[a.length];
        Arrays.setAll(result, i -> Vectors.dot(a[i], x));
        return result;
    }

    /** Returns the product A' x of the transpose of A with the vector x, where A has {@code columns} columns. */
    public static double[] applyTransposed(double[][] a, double[] x, int columns) {
        return times(new double[][] {x}, a, columns)[0];
    }

    /** Returns the transpose of A, where A has {@code columns} columns. */
    public static double[][] transposed(double[][] a, int columns) {
        double[][] result = zeros(columns, a.length);
        int i = 0;
        // Transposing four rows at a time looks up each row of the result only once for the four.
        for (; i + 3 < a.length; i += 4) {
            double[] p = a[i], q = a[i + 1], r = a[i + 2], s = a[i + 3];
            for (int j = 0; j < columns; j++) {
                double[] row = result[j];
                row[i] = p[j];
                row[i + 1] = q[j];
                row[i + 2] = r[j];
                row[i + 3] = s[j];
            }
        }
        for (; i < a.length; i++) {
            for (int j = 0; j < columns; j++) {
                result[j][i] = a[i][j];
            }
        }
        return result;
    }

    /**
     * Returns a {@code rows} × {@code columns} matrix of zeros. It is allocated row by row, which is faster than the
     * JVM's allocation of a two-dimensional array.
     */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    /** Returns a deep copy of a matrix. */
    public static double[][] copy(double[][] a) {
        double[][] copy = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            copy[i] = a[i].clone();
        }
        return copy;
    }

    /** Returns the sum of the squares of a matrix's entries, which is its squared Frobenius norm. */
    public static double squares(double[][] a) {
        double sum = 0;
        for (double[] row : a) {
            sum += Vectors.dot(row, row);
        }
        return sum;
    }

    /** Reshapes a flat row-major array into a matrix with {@code columns} columns. */
    public static double[][] rows(double[] flat, int columns) {
        double[][] rows = new double[flat.length / columns][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * columns, (i + 1) * columns));
        return rows;
    }

    private static double[][] rows(DMatrixRMaj matrix, int[] order) {
        int columns = matrix.numCols;
        return Arrays.stream(order)
                .mapToObj(i -> Arrays.copyOfRange(matrix.data, i * columns, (i + 1) * columns))
                .toArray(double[][]::new);
    }

    /**
     * Divides the matrix in place by a power of two, which is exact, so that its largest entry is about 1. Returns the
     * divisor.
     */
    private static double normalise(DMatrixRMaj matrix) {
        double largest = Vectors.maxAbs(matrix.data);
        if (!Double.isFinite(largest)) {
            throw new BadInputException(
                    "a matrix computed from the data has entries that are not finite; rescale the data so that their values are closer to 1");
        }
        double scale = largest < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        CommonOps_DDRM.divide(matrix, scale);
        return scale;
    }

    private static ArithmeticException svdFailure(double[][] rows) {
        return new ArithmeticException("the computation of the singular values of a " + rows.length + " x "
                + rows[0].length + " matrix did not converge");
    }
}
