package org.bundlemix.inference.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The subspace of one term in a linear model, and the subspace of the rest of the model, each as orthonormal rows.
 *
 * @param termBasis a basis of the term after orthogonalising against the intercept and the terms that it is adjusted
 *     for
 * @param nuisanceBasis a basis of the rest of the model, including the intercept
 */
public record TermSpace(double[][] termBasis, double[][] nuisanceBasis) {
    /**
     * Orthogonalises the columns of a model in sequence.
     *
     * @param rows the length of each column
     * @param before the columns that the term is adjusted for
     * @param columns the columns of the term itself
     * @param after the remaining columns of the model
     */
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
        return nuisanceBasis[0].length;
    }

    public int df() {
        return termBasis.length;
    }

    public int residualDf() {
        return rows() - termBasis.length - nuisanceBasis.length;
    }

    /** Returns the residuals of {@code values} from the nuisance model, which is the model without this term. */
    public double[] residuals(double[] values) {
        return Vectors.sum(
                values,
                -1,
                Matrices.applyTransposed(nuisanceBasis, Matrices.apply(nuisanceBasis, values), values.length));
    }

    /** Returns the hat matrix that projects onto the orthonormal rows of {@code basis}. */
    public double[][] hat(double[][] basis) {
        return Matrices.times(Matrices.transposed(basis, rows()), basis, rows());
    }
}
