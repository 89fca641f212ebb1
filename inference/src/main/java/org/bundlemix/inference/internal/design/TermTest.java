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
 * How one term of a design is tested.
 *
 * @param columns of the sheet, that it is made of
 * @param amongRows its space among the rows, which gives its R²
 * @param units what is permuted: the rows, or whole subjects if the term varies only between those
 * @param amongUnits its space among the units' centroids, which gives its F
 * @param strata of the units, within which they are permuted
 * @param permuted the same in words
 */
public record TermTest(
        Set<String> columns,
        TermSpace amongRows,
        Grouping units,
        TermSpace amongUnits,
        Grouping strata,
        String permuted) {
    /** A residual below this share of the total is rounding, and F is taken against that much. */
    private static final double PERFECT = 1e-14;

    public String name() {
        return name(columns);
    }

    public static String name(Set<String> columns) {
        return String.join(":", columns);
    }

    /** Takes R² and F from the combined response, and the median p-value of the draws. */
    public AnovaTable.Term run(Response combined, List<? extends Response> draws, int permutations, long seed) {
        double total = combined.total();
        if (!(total > 0)) {
            return new AnovaTable.Term(name(), amongRows.df(), 0, 0, 1, permuted);
        }
        double explained =
                combined.sums(amongRows).apply(Indices.all(amongRows.rows())).term();
        Response.Sums sums = ofUnits(combined).apply(Indices.all(units.count()));
        double f =
                sums.term() / amongUnits.df() / (Math.max(sums.residual(), PERFECT * total) / amongUnits.residualDf());
        double[] pValues = draws.stream()
                .mapToDouble(draw -> pValue(draw, permutations, seed))
                .sorted()
                .toArray();
        return new AnovaTable.Term(name(), amongRows.df(), explained / total, f, pValues[pValues.length / 2], permuted);
    }

    private double pValue(Response response, int permutations, long seed) {
        Function<int[], Response.Sums> sums = ofUnits(response);
        Response.Sums observed = sums.apply(Indices.all(units.count()));
        // What the other terms leave may be nothing but rounding.
        return observed.term() + observed.residual() <= PERFECT * response.total()
                ? 1
                : Permutations.pValue(
                        observed.share(),
                        1,
                        permutations,
                        seed,
                        random -> sums.apply(strata.shuffled(random)).share());
    }

    private Function<int[], Response.Sums> ofUnits(Response response) {
        return (units.count() == amongRows.rows() ? response : response.means(units)).sums(amongUnits);
    }
}
