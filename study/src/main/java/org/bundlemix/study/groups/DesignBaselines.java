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

/**
 * Runs a design's PERMANOVA on two distances that need no mixture: the distance between the populations' Fréchet means,
 * and the energy distance.
 */
final class DesignBaselines {
    /**
     * The energy distance has quadratic cost, so these two constants limit the total number of points and of
     * coordinates that it uses.
     */
    private static final int MAX_ENERGY_POINTS = 10_000;

    private static final int MAX_ENERGY_COORDINATES = 100_000;
    private static final int MIN_ENERGY_POINTS = 5;

    /** The result of the task on one population: its Fréchet mean, and a subsample for the energy distance. */
    private record MeanAndPoints(double[] mean, Selection points) implements Serializable {}

    private DesignBaselines() {}

    static List<GroupFindings.Baseline> of(ComparedPopulations compared, TestedMixtures tested, Anova design) {
        Manifold manifold = compared.frame().manifold();
        int[] indices = tested.populations();
        int size = tested.size();
        int[] sizes = compared.sizes();
        int points = Math.min(MAX_ENERGY_POINTS, MAX_ENERGY_COORDINATES / manifold.origin().length);
        int forEnergy = Math.min(size, Math.max(MIN_ENERGY_POINTS, points / indices.length));
        long seed = compared.settings().seed();
        List<MeanAndPoints> parts = compared.visit("Baselines", indices, population -> {
            int rank = Arrays.binarySearch(indices, population.index());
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
