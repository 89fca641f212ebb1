package org.bundlemix.inference.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * One term of a linear model, as orthonormal rows.
 *
 * @param own what the term adds to the intercept and the terms that it is adjusted for
 * @param others the intercept, and all the rest of the model
 */
public record TermSpace(double[][] own, double[][] others) {
    /** Takes the columns that the term is adjusted for, its own, and the remaining ones. */
    public static TermSpace of(int rows, List<double[]> before, List<double[]> columns, List<double[]> after) {
        List<double[]> basis = new ArrayList<>();
        GramSchmidt.extend(basis, List.of(Vectors.filled(rows, 1)));
        GramSchmidt.extend(basis, before);
        int from = basis.size();
        GramSchmidt.extend(basis, columns);
        int to = basis.size();
        GramSchmidt.extend(basis, after);
        return new TermSpace(
                basis.subList(from, to).toArray(double[][]::new),
                Stream.concat(basis.subList(0, from).stream(), basis.subList(to, basis.size()).stream())
                        .toArray(double[][]::new));
    }

    public int rows() {
        return others[0].length;
    }

    public int df() {
        return own.length;
    }

    public int residualDf() {
        return rows() - own.length - others.length;
    }

    /** Returns what the rest of the model leaves of some values. */
    public double[] residuals(double[] values) {
        return Vectors.sum(values, -1, Matrices.applyTransposed(others, Matrices.apply(others, values), values.length));
    }

    /** Returns the projection onto some orthonormal rows. */
    public double[][] hat(double[][] basis) {
        return Matrices.times(Matrices.transposed(basis, rows()), basis, rows());
    }
}
