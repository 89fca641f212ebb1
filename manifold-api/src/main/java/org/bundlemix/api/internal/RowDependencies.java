package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The linear dependencies among the rows of a factor F, as Householder reflections that each turn one row into zeros and leave F'F as it is.
 *
 * @param mirrors unit vectors over the rows
 * @param emptied the row that each reflection empties
 */
record RowDependencies(List<double[]> mirrors, List<Integer> emptied) {
    /** A row is suspected if the earlier ones leave less than this share of its squared length. */
    private static final double SUSPECT = 1e-8;

    /** A combination of the rows is rounding error if it is shorter than this share of their Frobenius norm. */
    private static final double NEGLIGIBLE = 1e-12;

    /**
     * Finds them by a Cholesky decomposition of the Gram matrix, and checks each on the rows themselves. Returns nothing where the Gram matrix cannot tell a
     * short direction from none.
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
            double left = gram[i][i] - Vectors.dot(lower[i], lower[i]);
            if (left > SUSPECT * gram[i][i]) {
                lower[i][i] = Math.sqrt(left);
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

    /** Returns the weights of a row less its regression on the earlier independent ones. */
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

    /** Adds the reflection that moves a vanishing combination into one row, unless the earlier ones leave too little of it to trust. */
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

    /** Overwrites the rows, and returns the independent ones. */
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
