package org.bundlemix.product;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Vectors;

/** Builds the traits of a product manifold by concatenating the traits of its factors. */
final class FactorTraits {
    private FactorTraits() {}

    /**
     * Returns the traits of all the factors, in order. If two factors use the same name, or the input's columns have no
     * names, then "of factor N" is appended to every name that is not the name of an input column.
     *
     * @param points the division of a point into its factors' blocks
     * @param blocksOf gives the division of an observation, which may also be in the form of a point, into its factors'
     *     blocks
     */
    static Traits of(
            List<Manifold> factors,
            Blocks points,
            Function<double[], Blocks> blocksOf,
            Notation notation,
            List<double[]> examples) {
        int[] starts = blocksOf.apply(examples.get(0)).starts();
        List<Traits> factorTraits = IntStream.range(0, factors.size())
                .mapToObj(f -> factors.get(f)
                        .traits(
                                notation.ofValues(starts[f], starts[f + 1]),
                                examples.stream()
                                        .map(each -> blocksOf.apply(each).part(each, f))
                                        .toList()))
                .toList();
        List<String> names = factorTraits.stream()
                .flatMap(traits -> Stream.concat(
                                traits.columns().stream(),
                                traits.list().stream()
                                        .flatMap(trait -> trait.summaries().stream())
                                        .map(TraitSummary::name))
                        .distinct())
                .toList();
        boolean namesAreDistinct = Set.copyOf(names).size() == names.size()
                && !notation.valueNames().isEmpty();
        return Traits.of(
                        IntStream.range(0, factorTraits.size())
                                .boxed()
                                .flatMap(f -> factorTraits
                                        .get(f)
                                        .renamed(name -> namesAreDistinct
                                                        || notation.valueNames().contains(name)
                                                ? name
                                                : name + " of factor " + (f + 1))
                                        .list()
                                        .stream())
                                .toList(),
                        (observation, point) -> Vectors.join(IntStream.range(0, factorTraits.size())
                                .mapToObj(f -> factorTraits
                                        .get(f)
                                        .measure(
                                                blocksOf.apply(observation).part(observation, f),
                                                points.part(point, f)))
                                .toList()))
                .withSource(
                        factorTraits.stream().anyMatch(traits -> traits.source() == Traits.Source.DERIVED)
                                ? Traits.Source.DERIVED
                                : Traits.Source.COLUMNS);
    }
}
