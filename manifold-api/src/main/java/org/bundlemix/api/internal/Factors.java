package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Computes a factor F of a covariance matrix F'F, such that F has no more rows than the matrix's rank. */
public final class Factors {
    /** A direction whose standard deviation is below this fraction of the largest is treated as rounding error. */
    private static final double NEGLIGIBLE = 1e-14;

    /**
     * The tolerance for asymmetry and for negative eigenvalues in an input covariance, on the scale of correlations.
     */
    private static final double ROUNDING = 1e-6;

    private static final int MIN_BLOCK_ROWS = 512;

    /** A matrix with at least this many columns, and fewer rows than columns, is processed through its Gram matrix. */
    private static final int WIDE = 1000;

    private Factors() {}

    /** Returns whether a matrix is wide: it has at least {@link #WIDE} columns, and fewer rows than columns. */
    public static boolean areWide(double[][] rows) {
        return rows.length > 0 && areWide(rows.length, rows[0].length);
    }

    /**
     * Returns whether a matrix of the given size is wide: it has at least {@link #WIDE} columns, and fewer rows than
     * columns.
     */
    public static boolean areWide(int rows, int columns) {
        return isHighDimension(columns) && rows < columns;
    }

    /**
     * Reduces a matrix A to linearly independent rows F with F'F = A'A. The result is the R of a Householder QR
     * decomposition with column pivoting, with the columns in their original order; or a copy of the rows if they are
     * already independent. EJML's pivoted QR is not used because it downdates its column norms, which hides directions
     * below 1e-8 of the largest. A wide matrix instead has its {@link RowDependencies} removed, which is several times
     * faster.
     */
    public static double[][] compress(double[][] rows, int columns) {
        Optional<RowDependencies> wide = areWide(rows) ? RowDependencies.of(rows) : Optional.empty();
        if (wide.isPresent()) {
            return wide.get().removedFrom(Matrices.copy(rows));
        }
        if (columns == 0 || rows.length < 2 * blockRows(columns)) {
            return compressAtOnce(rows, columns);
        }
        // Each column needs three passes over the rows, so the rows are processed in blocks that fit in the cache.
        double[][] r = new double[0][];
        for (int from = 0; from < rows.length; from += blockRows(columns)) {
            int count = Math.min(blockRows(columns), rows.length - from);
            double[][] block = Arrays.copyOf(r, r.length + count);
            System.arraycopy(rows, from, block, r.length, count);
            r = compressByColumns(Matrices.transposed(block, columns));
        }
        return r;
    }

    private static int blockRows(int columns) {
        return Math.max(MIN_BLOCK_ROWS, 8 * columns);
    }

    /**
     * Returns the R of a pivoted QR decomposition of one block, and overwrites the block. The block is stored by
     * columns, so that every inner loop runs along one array.
     */
    private static double[][] compressByColumns(double[][] columns) {
        List<double[]> r = new ArrayList<>();
        double[] norms = new double[columns.length];
        Arrays.setAll(norms, j -> Vectors.dot(columns[j], columns[j]));
        double floor = NEGLIGIBLE * NEGLIGIBLE * Vectors.maxAbs(norms);
        for (int top = 0; top < Math.min(columns.length, columns[0].length); top++) {
            int pivot = Vectors.argMax(norms);
            if (norms[pivot] <= floor) {
                break;
            }
            double[] mirror = columns[pivot];
            double length = Math.copySign(Math.sqrt(norms[pivot]), mirror[top]);
            mirror[top] += length;
            double[] row = new double[columns.length];
            row[pivot] = -length;
            norms[pivot] = 0;
            for (int j = 0; j < columns.length; j++) {
                if (norms[j] > 0) {
                    Vectors.add(columns[j], -Vectors.dot(mirror, columns[j]) / (length * mirror[top]), mirror);
                    row[j] = columns[j][top];
                    columns[j][top] = 0;
                    norms[j] = Vectors.dot(columns[j], columns[j]);
                }
            }
            r.add(row);
        }
        return r.toArray(double[][]::new);
    }

    /** The unblocked version of {@link #compress}, which decomposes all the rows at once. */
    static double[][] compressAtOnce(double[][] rows, int columns) {
        double[][] r = Matrices.copy(rows);
        double floor = 0;
        int rank = 0;
        for (; rank < Math.min(r.length, columns); rank++) {
            double[] norms = new double[columns];
            for (int i = rank; i < r.length; i++) {
                addSquares(norms, r[i]);
            }
            int pivot = Vectors.argMax(norms);
            if (norms[pivot] <= floor) {
                break;
            }
            floor = Math.max(floor, NEGLIGIBLE * NEGLIGIBLE * norms[pivot]);
            reflect(r, rank, pivot, Math.copySign(Math.sqrt(norms[pivot]), r[rank][pivot]));
        }
        return rank == rows.length ? Matrices.copy(rows) : Arrays.copyOf(r, rank);
    }

    private static void addSquares(double[] sums, double[] row) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += row[j] * row[j];
        }
    }

    private static void reflect(double[][] r, int top, int pivot, double length) {
        double head = r[top][pivot] + length;
        double[] projection = r[top].clone();
        for (int i = top + 1; i < r.length; i++) {
            Vectors.add(projection, r[i][pivot] / head, r[i]);
        }
        Vectors.add(r[top], -head / length, projection);
        for (int i = top + 1; i < r.length; i++) {
            Vectors.add(r[i], -r[i][pivot] / length, projection);
            r[i][pivot] = 0;
        }
    }

    /**
     * Returns a factor F such that F'F is the given covariance matrix. The correlation matrix is decomposed instead of
     * the covariance, so that a variable with a small scale keeps its precision.
     */
    public static double[][] of(double[][] covariance) {
        int n = covariance.length;
        double largest =
                Arrays.stream(covariance).mapToDouble(Vectors::maxAbs).max().orElse(0);
        if (largest < Double.MIN_NORMAL) {
            return new double[0][];
        }
        double[] scales = new double[n];
        Arrays.setAll(scales, i -> Math.sqrt(Math.max(covariance[i][i], 1e-8 * largest)));
        double[][] correlation = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (Math.abs(covariance[i][j] - covariance[j][i]) > ROUNDING * scales[i] * scales[j]) {
                    throw new BadInputException("the covariance is not symmetric: entry (" + i + ", " + j + ") is "
                            + covariance[i][j] + " and entry (" + j + ", " + i + ") is " + covariance[j][i]);
                }
                correlation[i][j] = (covariance[i][j] + covariance[j][i]) / 2 / (scales[i] * scales[j]);
            }
        }
        Matrices.Eigen eigen = Matrices.eigen(correlation);
        double[] values = eigen.values();
        if (values[n - 1] < -ROUNDING * Math.max(1, values[0])) {
            throw new BadInputException("the covariance is not positive semidefinite: it has a negative eigenvalue");
        }
        List<double[]> rows = new ArrayList<>();
        for (int k = 0; k < n && values[k] > 4 * n * Math.ulp(values[0]); k++) {
            double[] row = Vectors.scaled(eigen.vectors()[k], Math.sqrt(values[k]));
            Arrays.setAll(row, j -> row[j] * scales[j]);
            rows.add(row);
        }
        return rows.toArray(double[][]::new);
    }

    /** Returns whether the dimension is so high that algorithms should avoid forming a dimension × dimension matrix. */
    public static boolean isHighDimension(int dimension) {
        return dimension >= WIDE;
    }
}
