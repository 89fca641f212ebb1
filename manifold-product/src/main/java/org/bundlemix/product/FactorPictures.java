package org.bundlemix.product;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.PartPictures;

/** The pictures of a product: those of the factor whose trait a finding names first or, if it names none, of each factor in turn. */
record FactorPictures(List<PartPictures> factors) implements Pictures {
    /** Takes how the points are cut, and how an observation is. */
    static Pictures of(
            List<Manifold> factors,
            Blocks points,
            Function<double[], Blocks> cut,
            Notation notation,
            Group examples,
            double[] anyObservation) {
        int[] starts = cut.apply(anyObservation).starts();
        List<PartPictures> parts = new ArrayList<>();
        int firstTrait = 0;
        for (int f = 0; f < factors.size(); f++) {
            int factor = f;
            Notation own = notation.ofValues(starts[f], starts[f + 1]);
            UnaryOperator<double[]> ofObservation = whole -> cut.apply(whole).part(whole, factor);
            Traits traits = factors.get(f)
                    .traits(
                            own,
                            (examples.observations().isEmpty() ? List.of(anyObservation) : examples.observations())
                                    .stream().map(ofObservation).toList());
            parts.add(PartPictures.of(
                    part -> factors.get(factor).pictures(own, traits, part),
                    examples,
                    ofObservation,
                    whole -> points.part(whole, factor),
                    firstTrait,
                    traits.list().size()));
            firstTrait += traits.list().size();
        }
        return new FactorPictures(parts);
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        return chosen(named)
                .flatMap(factor -> factor.sample(groups, named).stream())
                .toList();
    }

    @Override
    public List<Picture> change(Change change) {
        return chosen(change.named())
                .flatMap(factor -> factor.change(change).stream())
                .toList();
    }

    private Stream<PartPictures> chosen(List<Integer> named) {
        return factors.stream().filter(factor -> named.isEmpty() || factor.has(named.get(0)));
    }
}
