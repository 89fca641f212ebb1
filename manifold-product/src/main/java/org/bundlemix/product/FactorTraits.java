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

/** The traits of a product: those of each factor, in turn. */
final class FactorTraits {
    private FactorTraits() {}

    /** Takes how the points are cut, and how an observation is, which may be a point too. Where two factors have one name, each says whose it is. */
    static Traits of(
            List<Manifold> factors,
            Blocks points,
            Function<double[], Blocks> cut,
            Notation notation,
            List<double[]> examples) {
        int[] starts = cut.apply(examples.get(0)).starts();
        List<Traits> own = IntStream.range(0, factors.size())
                .mapToObj(f -> factors.get(f)
                        .traits(
                                notation.ofValues(starts[f], starts[f + 1]),
                                examples.stream()
                                        .map(each -> cut.apply(each).part(each, f))
                                        .toList()))
                .toList();
        List<String> names = own.stream()
                .flatMap(traits -> Stream.concat(
                                traits.columns().stream(),
                                traits.list().stream()
                                        .flatMap(trait -> trait.summaries().stream())
                                        .map(TraitSummary::name))
                        .distinct())
                .toList();
        boolean areApart = Set.copyOf(names).size() == names.size()
                && !notation.valueNames().isEmpty();
        return Traits.of(
                        IntStream.range(0, own.size())
                                .boxed()
                                .flatMap(f -> own
                                        .get(f)
                                        .renamed(name -> areApart
                                                        || notation.valueNames().contains(name)
                                                ? name
                                                : name + " of factor " + (f + 1))
                                        .list()
                                        .stream())
                                .toList(),
                        (observation, point) -> Vectors.join(IntStream.range(0, own.size())
                                .mapToObj(f -> own.get(f)
                                        .measure(cut.apply(observation).part(observation, f), points.part(point, f)))
                                .toList()))
                .withSource(
                        own.stream().anyMatch(traits -> traits.source() == Traits.Source.DERIVED)
                                ? Traits.Source.DERIVED
                                : Traits.Source.COLUMNS);
    }
}
