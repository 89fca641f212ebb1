package org.bundlemix.spd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Spec;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * Converts observed matrices to positive definite points and back, by omitting rows and columns and by regularising the
 * diagonal.
 *
 * @param size the number of rows of an observed matrix
 * @param omitted the 0-based indices, in increasing order, of the rows and columns to leave out
 * @param regularization the fraction of the mean diagonal entry that is added to each diagonal entry
 */
record ObservedMatrices(int size, List<Integer> omitted, double regularization) {
    /**
     * A variable whose variance is below the mean variance by more than this factor is assumed to be in different
     * units, and is regularised in proportion to its own variance.
     */
    private static final double OTHER_UNITS_RATIO = 1000;

    private static final int MAX_ROUNDS = 200;

    ObservedMatrices {
        Checks.between("the number of rows of a matrix", size, 1, 1000);
        Checks.notNegative("the option 'regularize'", regularization);
        omitted.forEach(row -> Checks.between("each row number in the option omit", row + 1, 1, size));
        Checks.atLeast("the number of matrix rows left after 'omit'", size - omitted.size(), 1);
    }

    /** Returns the number of rows of a point, after the omitted rows are removed. */
    int kept() {
        return size - omitted.size();
    }

    Spec statedIn(Spec spec) {
        Spec omitting = omitted.isEmpty() ? spec : spec.with("omit", listed(omitted.stream()));
        return regularization == 0 ? omitting : omitting.with("regularize", regularization);
    }

    /** Expands an upper triangle to the full matrix. An array of any other length is copied unchanged. */
    double[] whole(double[] observation) {
        if (observation.length != size * (size + 1) / 2) {
            return observation.clone();
        }
        double[] matrix = new double[size * size];
        for (int i = 0, at = 0; i < size; i++) {
            for (int j = i; j < size; j++, at++) {
                matrix[i * size + j] = observation[at];
                matrix[j * size + i] = observation[at];
            }
        }
        return matrix;
    }

    /**
     * Converts a full symmetric matrix to a point, by removing the omitted rows and columns and regularising the
     * diagonal.
     *
     * @throws BadInputException if there is no regularisation and the matrix is singular at the precision in which it
     *     was stored
     */
    double[] point(double[] matrix) {
        int[] rows = keptRows();
        int n = rows.length;
        double[] block = new double[n * n];
        Arrays.setAll(block, at -> matrix[rows[at / n] * size + rows[at % n]]);
        if (regularization == 0) {
            StoredPrecision.dependentRows(block, n)
                    .filter(dependent -> dependent.length > 0)
                    .ifPresent(dependent -> {
                        throw singular(Indices.select(rows, dependent));
                    });
        }
        return withDiagonal(block, Vectors.sum(diagonal(block), regularization, scales(diagonal(block))));
    }

    /**
     * Converts a point back to a full matrix: removes the regularisation, and restores the omitted rows and columns as
     * those of the identity.
     */
    double[] observation(double[] point) {
        double[] regularised = diagonal(point);
        double mean = Vectors.total(regularised) / kept() / (1 + regularization);
        double[] original = regularised.clone();
        for (int round = 0; round < MAX_ROUNDS && regularization > 0; round++) {
            double added = regularization * mean;
            Arrays.setAll(
                    original,
                    i -> Math.abs(regularised[i] - added) <= 1e-9 * added
                            ? 0
                            : Math.max(
                                    regularised[i] - added, regularised[i] / (1 + regularization * OTHER_UNITS_RATIO)));
            double next = Vectors.total(original) / kept();
            if (Math.abs(next - mean) <= Math.ulp(mean)) {
                break;
            }
            mean = (next + regularization * mean) / (1 + regularization);
        }
        double[] block = withDiagonal(point, original);
        double[] matrix = new double[size * size];
        omitted.forEach(row -> matrix[row * size + row] = 1);
        int[] rows = keptRows();
        for (int at = 0; at < block.length; at++) {
            matrix[rows[at / rows.length] * size + rows[at % rows.length]] = block[at];
        }
        return matrix;
    }

    /**
     * Returns the error for a singular matrix, which suggests omitting the {@code dependent} rows. Dropping a variable
     * that is a linear combination of the others is a linear isomorphism of the range, so it changes no
     * affine-invariant distance.
     */
    private BadInputException singular(int[] dependent) {
        String rows =
                listed(Stream.concat(omitted.stream(), Arrays.stream(dependent).boxed())
                        .sorted());
        return new BadInputException(
                "it is not positive definite, because it is singular to within the precision of its stored values: row "
                        + (dependent[0] + 1)
                        + " is a linear combination of the rows before it. If all the matrices have the same null space, as after"
                        + " re-referencing EEG channels, use spd:omit=" + rows
                        + " to compare them on their common range. Otherwise, regularise them, as in spd:regularize=1e-6");
    }

    private static double[] scales(double[] diagonal) {
        double mean = Arrays.stream(diagonal).sum() / diagonal.length;
        return Arrays.stream(diagonal)
                .map(variance -> variance > 0 ? Math.min(mean, OTHER_UNITS_RATIO * variance) : mean)
                .toArray();
    }

    private int[] keptRows() {
        return IntStream.range(0, size).filter(row -> !omitted.contains(row)).toArray();
    }

    private double[] diagonal(double[] block) {
        return IntStream.range(0, kept())
                .mapToDouble(i -> block[i * kept() + i])
                .toArray();
    }

    private static double[] withDiagonal(double[] block, double[] diagonal) {
        double[] result = block.clone();
        for (int i = 0; i < diagonal.length; i++) {
            result[i * diagonal.length + i] = diagonal[i];
        }
        return result;
    }

    private static String listed(Stream<Integer> rows) {
        return rows.map(row -> Integer.toString(row + 1)).collect(Collectors.joining("+"));
    }
}
