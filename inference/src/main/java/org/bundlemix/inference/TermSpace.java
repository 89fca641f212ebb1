package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * One term of a linear model, as orthonormal rows.
 *
 * @param own what the term adds to the intercept and the terms that it is adjusted for
 * @param others the intercept, and all the rest of the model
 */
record TermSpace(double[][] own, double[][] others) {
    /** A column of which less than this is left is a combination of the earlier ones. */
    private static final double DEPENDENT = 1e-8;

    /** Takes the columns that the term is adjusted for, its own, and the remaining ones. */
    static TermSpace of(int rows, List<double[]> before, List<double[]> columns, List<double[]> after) {
        List<double[]> basis = new ArrayList<>();
        extend(basis, List.of(Vectors.filled(rows, 1)));
        extend(basis, before);
        int from = basis.size();
        extend(basis, columns);
        int to = basis.size();
        extend(basis, after);
        return new TermSpace(
                basis.subList(from, to).toArray(double[][]::new),
                Stream.concat(basis.subList(0, from).stream(), basis.subList(to, basis.size()).stream())
                        .toArray(double[][]::new));
    }

    int rows() {
        return others[0].length;
    }

    int df() {
        return own.length;
    }

    int residualDf() {
        return rows() - own.length - others.length;
    }

    /** Returns what the rest of the model leaves of some values. */
    double[] residuals(double[] values) {
        return Vectors.sum(values, -1, Matrices.applyTransposed(others, Matrices.apply(others, values), values.length));
    }

    /** Returns the projection onto some orthonormal rows. */
    double[][] hat(double[][] basis) {
        return Matrices.times(Matrices.transposed(basis, rows()), basis, rows());
    }

    /** Returns an orthonormal basis of some columns, as rows. */
    static double[][] orthonormal(List<double[]> columns) {
        List<double[]> basis = new ArrayList<>();
        extend(basis, columns);
        return basis.toArray(double[][]::new);
    }

    /** Gram-Schmidt, twice over, since once leaves the rounding of the first pass. */
    static void extend(List<double[]> basis, List<double[]> columns) {
        for (double[] column : columns) {
            double[] left = column.clone();
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(earlier -> Vectors.add(left, -Vectors.dot(left, earlier), earlier));
            }
            if (Vectors.norm(left) > DEPENDENT * Vectors.norm(column)) {
                basis.add(Vectors.unit(left));
            }
        }
    }
}
