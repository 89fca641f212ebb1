package org.bundlemix.study.groups;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Baselines;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.Selection;
import org.bundlemix.study.internal.fitting.TestedMixtures;
import org.bundlemix.study.internal.visits.Subsamples;

/** Tests a design on distances that need no mixture: between the populations' means, and the energy distance. */
final class DesignBaselines {
    /** The energy distance compares every two points, so it takes at most so many in all, and at most so many numbers. */
    private static final int MOST_ENERGY_POINTS = 10_000;

    private static final int MOST_ENERGY_NUMBERS = 100_000;
    private static final int FEWEST_ENERGY_POINTS = 5;

    /** What one population sends back. */
    private record MeanAndPoints(double[] mean, Selection points) implements Serializable {}

    private DesignBaselines() {}

    static List<GroupFindings.Baseline> of(ComparedPopulations compared, TestedMixtures tested, Anova design) {
        Manifold manifold = compared.frame().manifold();
        int[] places = tested.populations();
        int size = tested.size();
        int[] sizes = compared.sizes();
        int points = Math.min(MOST_ENERGY_POINTS, MOST_ENERGY_NUMBERS / manifold.origin().length);
        int forEnergy = Math.min(size, Math.max(FEWEST_ENERGY_POINTS, points / places.length));
        long seed = compared.settings().seed();
        List<MeanAndPoints> parts = compared.visit("Baselines", places, population -> {
            int rank = Arrays.binarySearch(places, population.index());
            double[] mean = sizes[population.index()] <= size
                    ? population.mean()
                    : Subsamples.meanOf(population.sample().select(population.draw(size, Randoms.stream(~seed, rank))));
            return new MeanAndPoints(mean, population.select(population.draw(forEnergy, Randoms.stream(~seed, rank))));
        });
        Function<DistanceMatrix, List<AnovaTable.Term>> test = distances ->
                design.run(distances.withNames(design.sheet().rows()), seed).terms();
        return List.of(
                new GroupFindings.Baseline(
                        "means",
                        size,
                        test.apply(manifold.distances(
                                parts.stream().map(MeanAndPoints::mean).toList()))),
                new GroupFindings.Baseline(
                        "energy",
                        forEnergy,
                        test.apply(Baselines.ofEnergy(
                                Parallel.map(parts.size(), p -> compared.pointsOf(parts.get(p).points))))));
    }
}
