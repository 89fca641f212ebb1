package org.bundlemix.inference.internal.permanova;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.internal.design.TermTest;
import org.bundlemix.inference.internal.linear.Gram;
import org.bundlemix.inference.internal.linear.Grouping;

/** The matrices of some draws, as the responses that terms are tested on. */
public final class SubsampledResponses {
    /** Two rows are equally far from their centroid, whatever their spread. */
    private static final int FEWEST_FOR_DISPERSION = 3;

    private final Response combined;
    private final List<? extends Response> draws;
    private final Function<int[], SubsampledResponses> onRows;
    private final int permutations;
    private final long seed;

    private SubsampledResponses(
            Response combined,
            List<? extends Response> draws,
            Function<int[], SubsampledResponses> onRows,
            int permutations,
            long seed) {
        this.combined = combined;
        this.draws = draws;
        this.onRows = onRows;
        this.permutations = permutations;
        this.seed = seed;
    }

    public static SubsampledResponses of(List<DistanceMatrix> matrices, int permutations, long seed) {
        Response combined =
                new Response.Points(Gram.of(EDivisive.combined(matrices)).entries());
        return new SubsampledResponses(
                combined,
                matrices.size() == 1
                        ? List.of(combined)
                        : matrices.stream()
                                .map(matrix ->
                                        new Response.Points(Gram.of(matrix).entries()))
                                .toList(),
                rows -> of(matrices.stream().map(matrix -> matrix.select(rows)).toList(), permutations, seed),
                permutations,
                seed);
    }

    /** Takes the one matrix of Euclidean distances by the columns of its coordinates, and never makes it. */
    public static SubsampledResponses ofColumns(double[][] columns, int permutations, long seed) {
        Response values = new Response.Values(columns);
        return new SubsampledResponses(
                values,
                List.of(values),
                rows -> ofColumns(
                        Stream.of(columns)
                                .map(column -> Indices.select(column, rows))
                                .toArray(double[][]::new),
                        permutations,
                        seed),
                permutations,
                seed);
    }

    int permutations() {
        return permutations;
    }

    SubsampledResponses on(int[] rows) {
        return onRows.apply(rows);
    }

    public AnovaTable.Term test(TermTest term) {
        return term.run(combined, draws, permutations, seed);
    }

    /** Tests the rows' distances from their own level's centroid (Anderson 2006), under the factor's own permutations. */
    public Optional<AnovaTable.Term> dispersion(TermTest factor, Grouping levels) {
        return Stream.of(levels.of(factor.units()).members()).anyMatch(units -> units.length < FEWEST_FOR_DISPERSION)
                ? Optional.empty()
                : Optional.of(factor.run(
                        fromCentroids(combined, levels),
                        draws.stream().map(draw -> fromCentroids(draw, levels)).toList(),
                        permutations,
                        seed));
    }

    /** A small group hugs its own centroid, which the factor n / (n - 1) undoes (Stier et al. 2013). */
    private static Response fromCentroids(Response points, Grouping levels) {
        double[] distances = new double[levels.codes().length];
        for (int[] rows : levels.members()) {
            double[] squares = points.squaresAbout(rows);
            for (int r = 0; r < rows.length; r++) {
                distances[rows[r]] = Math.sqrt(Math.max(0, squares[r]) * rows.length / (rows.length - 1));
            }
        }
        return new Response.Values(distances);
    }
}
