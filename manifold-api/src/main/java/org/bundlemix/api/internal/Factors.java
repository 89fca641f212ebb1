package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Finds a factor F, with no more rows than its rank, of a covariance F'F. */
public final class Factors {
    /** A direction whose deviation is below this share of the largest is rounding error. */
    private static final double NEGLIGIBLE = 1e-14;

    /** How far from symmetric and positive a matrix may be, on the scale of correlations. */
    private static final double ROUNDING = 1e-6;

    private static final int LEAST_BLOCK = 512;

    /** From so many columns on, rows that are fewer are worked on through their Gram matrix. */
    private static final int WIDE = 1000;

    private Factors() {}

    /** Returns whether rows are long, and fewer than their length. */
    public static boolean areWide(double[][] rows) {
        return rows.length > 0 && areWide(rows.length, rows[0].length);
    }

    /** Returns the same for so many rows and columns. */
    public static boolean areWide(int rows, int columns) {
        return isHighDimension(columns) && rows < columns;
    }

    /**
     * Returns the R of a Householder QR with column pivoting, in the columns' own order; or a copy of the rows if they
     * are independent. EJML's pivoted QR downdates its column norms, which hides directions below 1e-8 of the largest.
     * Wide rows lose their {@link RowDependencies} instead, which is several times as fast.
     */
    public static double[][] compress(double[][] rows, int columns) {
        Optional<RowDependencies> wide = areWide(rows) ? RowDependencies.of(rows) : Optional.empty();
        if (wide.isPresent()) {
            return wide.get().removedFrom(Matrices.copy(rows));
        }
        if (columns == 0 || rows.length < 2 * blockRows(columns)) {
            return compressAtOnce(rows, columns);
        }
        // Each column takes three passes over the rows, so they are taken in blocks that stay in the cache.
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
        return Math.max(LEAST_BLOCK, 8 * columns);
    }

    /** Overwrites a block that is given by its columns, so that every loop runs along one of those. */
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

    /** The plain twin of the route by blocks. */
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

    /** Factors a square matrix through its correlations, so that a variable on a small scale keeps its digits. */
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

    /** Returns whether a space has so many dimensions that a matrix of dimension by dimension is avoided. */
    public static boolean isHighDimension(int dimension) {
        return dimension >= WIDE;
    }
}
