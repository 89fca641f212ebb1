package org.bundlemix.inference.internal.design;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.TermSpace;
import org.bundlemix.inference.internal.permanova.Response;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * The plan for the permutation test of one model term.
 *
 * @param columns the sheet columns that make up the term
 * @param amongRows the term's subspace in the model for the rows, which gives its R²
 * @param units the groups of rows that are permuted as wholes: single rows, or subjects if the term varies only between
 *     subjects
 * @param amongUnits the term's subspace in the model for the units' centroids, which gives its F
 * @param strata the groups of units within which permutation is restricted
 * @param permuted the permutation scheme in words, such as "within plate"
 */
public record TermTestPlan(
        Set<String> columns,
        TermSpace amongRows,
        Grouping units,
        TermSpace amongUnits,
        Grouping strata,
        String permuted) {
    /**
     * A residual sum of squares below this proportion of the total is rounding error, so the denominator of F is
     * floored here.
     */
    private static final double MIN_RELATIVE_RESIDUAL = 1e-14;

    public String name() {
        return name(columns);
    }

    public static String name(Set<String> columns) {
        return String.join(":", columns);
    }

    /**
     * Runs the PERMANOVA test of this term. R² and F come from the {@code combined} response, and the p-value is the
     * median of the p-values of the subsamples in {@code draws}.
     */
    public AnovaTable.Term run(Response combined, List<? extends Response> draws, int permutations, long seed) {
        double total = combined.total();
        if (!(total > 0)) {
            return new AnovaTable.Term(name(), amongRows.df(), 0, 0, 1, permuted);
        }
        double explained =
                combined.sums(amongRows).apply(Indices.all(amongRows.rows())).term();
        Response.Sums sums = ofUnits(combined).apply(Indices.all(units.count()));
        double f = sums.term()
                / amongUnits.df()
                / (Math.max(sums.residual(), MIN_RELATIVE_RESIDUAL * total) / amongUnits.residualDf());
        double[] pValues = draws.stream()
                .mapToDouble(draw -> pValue(draw, permutations, seed))
                .sorted()
                .toArray();
        return new AnovaTable.Term(name(), amongRows.df(), explained / total, f, pValues[pValues.length / 2], permuted);
    }

    private double pValue(Response response, int permutations, long seed) {
        Function<int[], Response.Sums> sums = ofUnits(response);
        Response.Sums observed = sums.apply(Indices.all(units.count()));
        // If the other terms fit perfectly, their residuals are only rounding error, and there is nothing to test.
        return observed.term() + observed.residual() <= MIN_RELATIVE_RESIDUAL * response.total()
                ? 1
                : Permutations.pValue(
                        observed.partialRSquared(),
                        1,
                        permutations,
                        seed,
                        random -> sums.apply(strata.shuffled(random)).partialRSquared());
    }

    private Function<int[], Response.Sums> ofUnits(Response response) {
        return (units.count() == amongRows.rows() ? response : response.means(units)).sums(amongUnits);
    }
}
