package org.bundlemix.inference.internal.permanova;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.internal.design.TermTestPlan;
import org.bundlemix.inference.internal.linear.Gram;
import org.bundlemix.inference.internal.linear.Grouping;

/** The PERMANOVA responses from one or more subsamples of the populations, together with their combined response. */
public final class SubsampledResponses {
    /** Dispersion needs three replicates per level, because two points are always equally far from their centroid. */
    private static final int MIN_REPLICATES_FOR_DISPERSION = 3;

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

    /**
     * Returns the response for the Euclidean distances between rows of coordinates, given by {@code columns}, without
     * forming the distance matrix.
     */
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

    public AnovaTable.Term test(TermTestPlan term) {
        return term.run(combined, draws, permutations, seed);
    }

    /**
     * Tests homogeneity of dispersion (PERMDISP; Anderson 2006) from each row's distance to the centroid of its level,
     * using the factor's permutation scheme. The result is empty if a level has too few replicates.
     */
    public Optional<AnovaTable.Term> dispersion(TermTestPlan factor, Grouping levels) {
        return Stream.of(levels.of(factor.units()).members())
                        .anyMatch(units -> units.length < MIN_REPLICATES_FOR_DISPERSION)
                ? Optional.empty()
                : Optional.of(factor.run(
                        fromCentroids(combined, levels),
                        draws.stream().map(draw -> fromCentroids(draw, levels)).toList(),
                        permutations,
                        seed));
    }

    /**
     * Returns each row's distance from the centroid of its level. Squared distances are multiplied by n / (n - 1) to
     * correct their downward bias in small groups (Stier et al. 2013).
     */
    private static Response fromCentroids(Response points, Grouping levels) {
        double[] distances = new double[levels.codes().length];
        for (int[] rows : levels.members()) {
            double[] squares = points.squaredDistancesToCentroid(rows);
            for (int r = 0; r < rows.length; r++) {
                distances[rows[r]] = Math.sqrt(Math.max(0, squares[r]) * rows.length / (rows.length - 1));
            }
        }
        return new Response.Values(distances);
    }
}
