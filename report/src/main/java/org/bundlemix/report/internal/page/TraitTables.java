package org.bundlemix.report.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** Summarises the traits of specimens as text and tables. */
public final class TraitTables {
    private static final int LOADINGS = 3;

    private TraitTables() {}

    /**
     * Returns a sentence that lists the traits most strongly correlated with the scores on a principal axis, or nothing
     * if there are no scalar traits.
     */
    public static Optional<String> loadings(Profiles profiles, String axis, double[] scores) {
        double[] along = Vectors.sum(scores, -Vectors.total(scores) / scores.length, Vectors.filled(scores.length, 1));
        List<MeasuredTrait> traits = profiles.measured().stream()
                .filter(each ->
                        profiles.hasTraits() && each.trait().scalarMoment().isPresent())
                .toList();
        double[] correlations = traits.stream()
                .map(trait -> IntStream.range(0, scores.length)
                        .mapToDouble(row -> trait.moments(row)[0])
                        .toArray())
                .map(values -> Vectors.sum(values, -values[0], Vectors.filled(values.length, 1)))
                .map(values ->
                        Vectors.sum(values, -Vectors.total(values) / values.length, Vectors.filled(values.length, 1)))
                .mapToDouble(centred ->
                        Vectors.norm(centred) > 0 ? Vectors.dot(Vectors.unit(centred), Vectors.unit(along)) : 0)
                .toArray();
        return Optional.of(Arrays.stream(Indices.sortedBy(correlations.length, j -> -Math.abs(correlations[j])))
                        .limit(LOADINGS)
                        .mapToObj(j -> (traits.get(j).trait().summaries().get(0).kind() == TraitSummary.Kind.RATIO
                                        ? "log "
                                        : "")
                                + traits.get(j).trait().columns().get(0) + " (r = " + Texts.fixed(correlations[j], 2)
                                + ")")
                        .collect(Collectors.joining(", ")))
                .filter(listed -> !listed.isEmpty())
                .map(listed -> axis + " correlates most strongly with " + listed + ".");
    }

    /**
     * Returns a table row for each trait summary, with its value in each group of rows in {@code members}. A summary is
     * omitted if its condition does not hold in every group.
     */
    public static Stream<List<?>> means(Profiles profiles, int[][] members) {
        return profiles.measured().stream()
                .filter(any -> profiles.hasTraits())
                .limit(Html.MAX_LISTED)
                .flatMap(measured -> {
                    List<double[]> means = Stream.of(members)
                            .map(rows -> Vectors.combination(
                                    Arrays.stream(rows)
                                            .mapToObj(measured::moments)
                                            .toList(),
                                    Vectors.filled(rows.length, 1.0 / rows.length)))
                            .toList();
                    return measured.trait().summaries().stream()
                            .filter(summary -> means.stream()
                                    .allMatch(mean -> summary.condition()
                                            .map(holds -> holds.test(mean, mean))
                                            .orElse(true)))
                            .map(summary -> Stream.concat(
                                            Stream.of(summary.name()
                                                    + (summary.unit().isEmpty() ? "" : ", " + summary.unit())
                                                    + (summary.kind() == TraitSummary.Kind.RATIO
                                                            ? " (geometric mean)"
                                                            : "")),
                                            means.stream().map(mean -> Texts.brief(summary.at(mean, means.get(0)))))
                                    .toList());
                });
    }
}
