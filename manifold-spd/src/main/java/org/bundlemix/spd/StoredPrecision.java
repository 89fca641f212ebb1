package org.bundlemix.spd;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Decides whether a matrix is singular at the precision in which it was stored. Rounding a singular matrix to single
 * precision, or to a few decimals, leaves a tiny smallest eigenvalue of either sign, whose logarithm would dominate
 * every distance.
 */
final class StoredPrecision {
    /** An eigenvalue within this many rounding errors of zero is treated as zero. */
    private static final double ROUNDING_MULTIPLE = 4;

    private static final double SINGLE_ROUNDOFF = 0x1p-24;
    private static final int DIGITS_OF_SINGLE = 9;

    /**
     * A matrix is assumed to have been rounded only if its longest entry has at least this many significant digits, and
     * at least {@link #MIN_ROUNDED_ENTRIES} distinct entries are about that long. Otherwise it is assumed to be exact,
     * as if typed by hand.
     */
    private static final int MIN_ROUNDED_DIGITS = 5;

    private static final int MIN_ROUNDED_ENTRIES = 3;

    /**
     * An upper bound on the allowance for rounding, as a fraction of a diagonal entry. If a matrix stays positive
     * definite when its diagonal is reduced by this fraction, its digits need not be counted.
     */
    private static final double MAX_ALLOWANCE = 1e-3;

    private StoredPrecision() {}

    /**
     * Returns the 0-based indices of the rows that are linear combinations of earlier rows, to within rounding, or an
     * empty {@code Optional} if the matrix is clearly indefinite.
     */
    static Optional<int[]> dependentRows(double[] matrix, int n) {
        double[] margins = new double[n];
        Arrays.setAll(margins, i -> MAX_ALLOWANCE * Math.abs(matrix[i * n + i]));
        if (failingRows(matrix, n, Vectors.scaled(margins, -1)).length == 0) {
            return Optional.of(new int[0]);
        }
        int[] failing = failingRows(matrix, n, Vectors.scaled(roundingErrors(matrix, n), -ROUNDING_MULTIPLE));
        boolean indefinite = Arrays.stream(failingRows(matrix, n, margins))
                .anyMatch(i -> IntStream.range(0, n).anyMatch(j -> matrix[i * n + j] != 0));
        return indefinite ? Optional.empty() : Optional.of(failing);
    }

    /**
     * Runs a Cholesky factorisation of the matrix with {@code shifts} added to its diagonal. Rows whose pivot is not
     * positive are skipped, and their indices are returned.
     */
    private static int[] failingRows(double[] matrix, int n, double[] shifts) {
        double[][] lower = Matrices.zeros(n, n);
        IntStream.Builder failing = IntStream.builder();
        for (int i = 0; i < n; i++) {
            double[] row = lower[i];
            for (int j = 0; j < i; j++) {
                row[j] = lower[j][j] == 0 ? 0 : (matrix[i * n + j] - Vectors.dot(row, lower[j])) / lower[j][j];
            }
            double pivot = matrix[i * n + i] + shifts[i] - Vectors.dot(row, row);
            if (pivot > 0) {
                row[i] = Math.sqrt(pivot);
            } else {
                failing.add(i);
            }
        }
        return failing.build().toArray();
    }

    /**
     * Estimates the rounding error of each diagonal entry, whether the matrix was written with a fixed number of bits,
     * of significant digits or of decimal places.
     */
    private static double[] roundingErrors(double[] matrix, int n) {
        double[] distinct = Arrays.stream(matrix)
                .map(Math::abs)
                .filter(value -> value > 0)
                .distinct()
                .toArray();
        List<BigDecimal> written = Arrays.stream(distinct)
                .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros())
                .toList();
        int digits = written.stream().mapToInt(BigDecimal::precision).max().orElse(0);
        int decimals = written.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        boolean rounded = digits >= MIN_ROUNDED_DIGITS
                && written.stream()
                                .filter(value -> value.precision() >= digits - 1)
                                .count()
                        >= MIN_ROUNDED_ENTRIES;
        boolean single = digits <= DIGITS_OF_SINGLE
                || Arrays.stream(distinct).allMatch(value -> (double) (float) value == value);
        double[] roundingErrors = new double[n];
        for (int i = 0; i < n; i++) {
            double entry = Math.abs(matrix[i * n + i]);
            // The factor 0.999 gives a diagonal entry of 1 the precision of the correlations beside it, which are below
            // 1.
            double lastDigit = Math.max(-decimals, Math.floor(Math.log10(0.999 * entry)) + 1 - digits);
            roundingErrors[i] = Math.max(
                    n * Math.ulp(entry),
                    rounded
                            ? Math.min(
                                    MAX_ALLOWANCE / ROUNDING_MULTIPLE * entry,
                                    Math.max(single ? SINGLE_ROUNDOFF * entry : 0, Math.pow(10, lastDigit) / 2))
                            : 0);
        }
        return roundingErrors;
    }
}
