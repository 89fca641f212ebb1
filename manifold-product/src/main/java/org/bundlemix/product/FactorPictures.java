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

/**
 * Draws data on a product manifold with the pictures of its factors. If a finding names traits, only the factor that
 * owns the first of them is drawn; otherwise every factor is drawn in turn.
 */
record FactorPictures(List<PartPictures> factors) implements Pictures {
    /**
     * Builds the pictures of each factor.
     *
     * @param points the division of a point into its factors' blocks
     * @param blocksOf gives the division of an observation into its factors' blocks
     */
    static Pictures of(
            List<Manifold> factors,
            Blocks points,
            Function<double[], Blocks> blocksOf,
            Notation notation,
            Group examples,
            double[] anyObservation) {
        int[] starts = blocksOf.apply(anyObservation).starts();
        List<PartPictures> parts = new ArrayList<>();
        int firstTrait = 0;
        for (int f = 0; f < factors.size(); f++) {
            int factor = f;
            Notation factorNotation = notation.ofValues(starts[f], starts[f + 1]);
            UnaryOperator<double[]> ofObservation =
                    whole -> blocksOf.apply(whole).part(whole, factor);
            Traits traits = factors.get(f)
                    .traits(
                            factorNotation,
                            (examples.observations().isEmpty() ? List.of(anyObservation) : examples.observations())
                                    .stream().map(ofObservation).toList());
            parts.add(PartPictures.of(
                    part -> factors.get(factor).pictures(factorNotation, traits, part),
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
