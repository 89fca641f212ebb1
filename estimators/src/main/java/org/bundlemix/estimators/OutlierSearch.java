package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;

/**
 * Finds the best EM run with or without a {@link Background} component for outliers, as the BIC decides. Outliers
 * attract the ordinary starts, so the search also starts from a fit to the points of highest density alone.
 */
final class OutlierSearch {
    /** The share of the points, those of highest density, that the extra start is fitted to. */
    private static final double CORE = 0.75;

    /** A point's density is judged by its distance to the third-nearest point in a random subsample of this size. */
    private static final int LANDMARKS = 300;

    private static final int NEIGHBOUR = 3;

    private final EmSearch onAll;
    private final Optional<EmSearch> onCore;
    private final Background background;

    OutlierSearch(EmSearch onAll) {
        this.onAll = onAll;
        this.background = Background.of(onAll.broadest(), onAll.cloud(), onAll.frame());
        this.onCore = core(onAll.cloud(), onAll.seed()).flatMap(core -> {
            Sample sample = Sample.of(core.manifold(), core.points()).withWeights(core.weights());
            return ExpectationMaximization.whole(sample, onAll.frame()).map(whole -> onAll.on(core, whole));
        });
    }

    EmRun best(int k) {
        EmRun plain = onAll.best(k);
        Stream<EmRun> withBackground = Stream.concat(
                        Stream.of(plain), onCore.stream().map(core -> core.best(k)))
                .map(start -> start.on(onAll.cloud(), Optional.of(background))
                        .converge(EmSearch.COMPARISON_TOLERANCE, onAll.iterations()))
                .filter(run -> run.backgroundShare() < Background.MAX_SHARE);
        return onAll.highest(Stream.concat(Stream.of(plain), withBackground).toList());
    }

    /**
     * Returns the Gaussian of the whole sample. A component must be narrower than this Gaussian to count as a cluster.
     */
    Gaussian whole() {
        return background.whole();
    }

    private static Optional<WeightedPoints> core(WeightedPoints cloud, long seed) {
        List<double[]> others = cloud.subsample(LANDMARKS, seed).points();
        if (others.size() <= NEIGHBOUR) {
            return Optional.empty();
        }
        List<Double> neighbourDistances = Parallel.map(
                cloud.size(),
                i -> others.stream()
                        .mapToDouble(
                                cloud.manifold().distanceFrom(cloud.points().get(i)))
                        .filter(distance -> distance > 0)
                        .sorted()
                        .skip(NEIGHBOUR - 1)
                        .findFirst()
                        .orElse(0));
        int[] densest = Arrays.stream(Indices.sortedBy(cloud.size(), neighbourDistances::get))
                .limit((long) (CORE * cloud.size()))
                .filter(i -> cloud.weights()[i] > 0)
                .sorted()
                .toArray();
        return Optional.of(densest)
                .filter(chosen -> chosen.length > 1)
                .map(chosen -> new WeightedPoints(
                        cloud.manifold(),
                        Indices.select(cloud.points(), chosen),
                        Indices.select(cloud.weights(), chosen)));
    }
}
