package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The linear dependencies among the rows of a covariance factor F. Each is represented by a Householder reflection that
 * turns one row into zeros and leaves F'F unchanged.
 *
 * @param mirrors the unit normal of each reflection, with one entry for each row of F
 * @param emptied the index of the row that each reflection turns into zeros
 */
record RowDependencies(List<double[]> mirrors, List<Integer> emptied) {
    /** A row may be dependent if its residual on the earlier rows has less than this fraction of its squared norm. */
    private static final double SUSPECT = 1e-8;

    /**
     * A linear combination of the rows is rounding error if its norm is below this fraction of the rows' Frobenius
     * norm.
     */
    private static final double NEGLIGIBLE = 1e-12;

    /**
     * Finds the dependencies by a Cholesky decomposition of the Gram matrix, and verifies each one on the rows
     * themselves. Returns empty if the Gram matrix cannot distinguish a small singular value from zero.
     */
    static Optional<RowDependencies> of(double[][] rows) {
        double squares = Matrices.squares(rows);
        if (!(squares > 1e-100 && squares < 1e100)) {
            return Optional.empty();
        }
        double[][] gram = Matrices.gram(rows);
        double[][] lower = Matrices.zeros(rows.length, rows.length);
        RowDependencies found = new RowDependencies(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                lower[i][j] = lower[j][j] == 0 ? 0 : (gram[i][j] - Vectors.dot(lower[i], lower[j])) / lower[j][j];
            }
            double residualSquare = gram[i][i] - Vectors.dot(lower[i], lower[i]);
            if (residualSquare > SUSPECT * gram[i][i]) {
                lower[i][i] = Math.sqrt(residualSquare);
                continue;
            }
            double[] combination = Vectors.unit(vanishingCombination(lower, i));
            if (Vectors.norm(Matrices.applyTransposed(rows, combination, rows[0].length))
                            > NEGLIGIBLE * Math.sqrt(squares)
                    || !found.add(combination, i)) {
                return Optional.empty();
            }
        }
        return Optional.of(found);
    }

    /**
     * Returns the coefficients of the linear combination that subtracts from a row its regression on the earlier
     * independent rows.
     */
    private static double[] vanishingCombination(double[][] lower, int row) {
        double[] weights = Vectors.axis(lower.length, row);
        double[] due = lower[row].clone();
        for (int j = row - 1; j >= 0; j--) {
            if (lower[j][j] > 0) {
                weights[j] = -due[j] / lower[j][j];
                Vectors.add(due, weights[j], lower[j]);
            }
        }
        return weights;
    }

    /**
     * Adds the reflection that moves a vanishing linear combination into one row. Returns false if, after the earlier
     * reflections, too little of the combination remains for that to be numerically reliable.
     */
    private boolean add(double[] combination, int row) {
        mirrors.forEach(mirror -> Vectors.add(combination, -2 * Vectors.dot(mirror, combination), mirror));
        emptied.forEach(earlier -> combination[earlier] = 0);
        double length = Vectors.norm(combination);
        if (length < 0.01) {
            return false;
        }
        combination[row] += Math.copySign(length, combination[row]);
        mirrors.add(Vectors.unit(combination));
        emptied.add(row);
        return true;
    }

    /** Applies the reflections to the rows in place, and returns the linearly independent rows that remain. */
    double[][] removedFrom(double[][] rows) {
        for (double[] mirror : mirrors) {
            double[] along = Matrices.applyTransposed(rows, mirror, rows[0].length);
            for (int i = 0; i < rows.length; i++) {
                if (mirror[i] != 0) {
                    Vectors.add(rows[i], -2 * mirror[i], along);
                }
            }
        }
        return IntStream.range(0, rows.length)
                .filter(i -> !emptied.contains(i))
                .mapToObj(i -> rows[i])
                .toArray(double[][]::new);
    }
}
