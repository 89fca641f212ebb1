package org.bundlemix.estimators.internal.profiles;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Describes in words what distinguishes a group of the pooled observations from the whole pool, such as "high CD20, low
 * CD3" or "heading near 237°".
 */
final class TypeMarkers {
    private static final int MAX_MARKS = 2;

    /**
     * A further feature is mentioned only if its difference is at least this fraction of the largest difference, since
     * a smaller one could be noise.
     */
    private static final double NOTABLE = 0.25;

    private TypeMarkers() {}

    /**
     * Returns a function that describes a group, given its members' indices, by its most extreme coordinates in a flat
     * space.
     *
     * @param offsets each observation's offsets from the overall centre
     * @param axes the indices of the coordinates that were clustered
     */
    static Function<int[], String> byColumns(List<double[]> offsets, List<String> names, int[] axes) {
        return members -> {
            double[] own = Indices.select(mean(offsets, members), axes);
            return Arrays.stream(Indices.sortedBy(own.length, j -> -Math.abs(own[j])))
                    .filter(j -> Math.abs(own[j]) >= NOTABLE * Vectors.maxAbs(own))
                    .limit(MAX_MARKS)
                    .mapToObj(j -> (own[j] < 0 ? "low " : "high ") + names.get(axes[j]))
                    .collect(Collectors.joining(", "));
        };
    }

    /**
     * Returns a function that describes a group, given its members' indices, by its most extreme traits. Traits have
     * different units, so each difference is measured in that trait's standard deviations.
     */
    static Function<int[], String> byTraits(List<double[]> moments, TraitMoments traitMoments) {
        double[] centre = mean(moments, Indices.all(moments.size()));
        double[] squares = new double[centre.length];
        moments.forEach(row ->
                Arrays.setAll(squares, k -> squares[k] + Math.pow(row[k] - centre[k], 2) / moments.size()));
        List<Trait> traits = traitMoments.traits().list();
        return members -> {
            double[] own = mean(moments, members);
            IntToDoubleFunction separation = t -> {
                int[] indices = traitMoments.indicesOf(t);
                double variance = Vectors.total(Indices.select(squares, indices));
                double size = Math.pow(Vectors.norm(Indices.select(centre, indices)), 2);
                return variance <= 1e-20 * size || variance == 0
                        ? 0
                        : Math.sqrt(Vectors.squaredDistance(
                                                Indices.select(own, indices), Indices.select(centre, indices))
                                        / variance)
                                / (traits.get(t).summaries().get(0).isSecondary() ? 2 : 1);
            };
            double largest = IntStream.range(0, traits.size())
                    .filter(t -> !traits.get(t).isSize())
                    .mapToDouble(separation)
                    .max()
                    .orElse(0);
            return Arrays.stream(Indices.sortedBy(traits.size(), t -> -separation.applyAsDouble(t)))
                    .filter(t -> !traits.get(t).isSize() && separation.applyAsDouble(t) > NOTABLE * largest)
                    .boxed()
                    .flatMap(t -> words(
                            traits.get(t),
                            Indices.select(own, traitMoments.indicesOf(t)),
                            Indices.select(centre, traitMoments.indicesOf(t))))
                    .limit(
                            traits.isEmpty() || traits.get(0).scalarMoment().isPresent()
                                    ? MAX_MARKS
                                    : Math.max(
                                            MAX_MARKS, traits.get(0).summaries().size() - 1))
                    .collect(Collectors.joining(", "));
        };
    }

    private static Stream<String> words(Trait trait, double[] own, double[] centre) {
        if (trait.scalarMoment().isPresent()) {
            return Stream.of(
                    (own[0] < centre[0] ? "low " : "high ") + trait.columns().get(0));
        }
        return trait.summaries().stream()
                .filter(summary -> summary.kind() != TraitSummary.Kind.SPREAD
                        && summary.condition()
                                .map(holds -> holds.test(own, own))
                                .orElse(true)
                        && trait.vertices().isEmpty())
                .map(summary -> summary.name().replaceFirst(" of the (mean direction|principal axis)$", "") + " near "
                        + (summary.unit().equals(Trait.DEGREES)
                                ? Texts.fixed(summary.at(own, own), 0) + "°"
                                : Texts.fixed(summary.at(own, own), 2)));
    }

    /** Returns the mean of the rows at the indices {@code members}, or the zero vector if there are no members. */
    static double[] mean(List<double[]> rows, int[] members) {
        return members.length == 0
                ? new double[rows.get(0).length]
                : Vectors.combination(
                        Indices.select(rows, members), Vectors.filled(members.length, 1.0 / members.length));
    }
}
