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

/** Says what sets some of the pooled observations apart from all: "high CD20, low CD3", or "heading near 237°". */
final class TypeMarks {
    private static final int MOST = 2;

    /** A second mark is at least this share of the first, or it would be noise. */
    private static final double NOTABLE = 0.25;

    private TypeMarks() {}

    /** Takes the offsets from the centre, in a flat space, and the axes that the types were sought in. */
    static Function<int[], String> byColumns(List<double[]> offsets, List<String> names, int[] axes) {
        return members -> {
            double[] own = Indices.select(mean(offsets, members), axes);
            return Arrays.stream(Indices.sortedBy(own.length, j -> -Math.abs(own[j])))
                    .filter(j -> Math.abs(own[j]) >= NOTABLE * Vectors.maxAbs(own))
                    .limit(MOST)
                    .mapToObj(j -> (own[j] < 0 ? "low " : "high ") + names.get(axes[j]))
                    .collect(Collectors.joining(", "));
        };
    }

    /** Traits have units of their own, so each counts in its standard deviations. */
    static Function<int[], String> byTraits(List<double[]> moments, TraitMoments gauge) {
        double[] centre = mean(moments, Indices.all(moments.size()));
        double[] squares = new double[centre.length];
        moments.forEach(row ->
                Arrays.setAll(squares, k -> squares[k] + Math.pow(row[k] - centre[k], 2) / moments.size()));
        List<Trait> traits = gauge.traits().list();
        return members -> {
            double[] own = mean(moments, members);
            IntToDoubleFunction apart = t -> {
                int[] places = gauge.placesOf(t);
                double variance = Vectors.total(Indices.select(squares, places));
                double size = Math.pow(Vectors.norm(Indices.select(centre, places)), 2);
                return variance <= 1e-20 * size || variance == 0
                        ? 0
                        : Math.sqrt(Vectors.squaredDistance(Indices.select(own, places), Indices.select(centre, places))
                                        / variance)
                                / (traits.get(t).summaries().get(0).isSecondary() ? 2 : 1);
            };
            double most = IntStream.range(0, traits.size())
                    .filter(t -> !traits.get(t).isSize())
                    .mapToDouble(apart)
                    .max()
                    .orElse(0);
            return Arrays.stream(Indices.sortedBy(traits.size(), t -> -apart.applyAsDouble(t)))
                    .filter(t -> !traits.get(t).isSize() && apart.applyAsDouble(t) > NOTABLE * most)
                    .boxed()
                    .flatMap(t -> words(
                            traits.get(t),
                            Indices.select(own, gauge.placesOf(t)),
                            Indices.select(centre, gauge.placesOf(t))))
                    .limit(
                            traits.isEmpty() || traits.get(0).scalarMoment().isPresent()
                                    ? MOST
                                    : Math.max(MOST, traits.get(0).summaries().size() - 1))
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

    /** It is zero if there are no members. */
    static double[] mean(List<double[]> rows, int[] members) {
        return members.length == 0
                ? new double[rows.get(0).length]
                : Vectors.combination(
                        Indices.select(rows, members), Vectors.filled(members.length, 1.0 / members.length));
    }
}
