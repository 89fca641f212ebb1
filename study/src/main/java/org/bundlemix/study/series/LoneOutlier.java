package org.bundlemix.study.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.internal.fitting.TestedMixtures;

/**
 * Warns of a single population that is far from all the others. It is equally far in any order of the series, so no
 * permutation test can detect it.
 */
final class LoneOutlier {
    /**
     * The threshold for the distance to the nearest neighbour, in median pairwise distances. For univariate normal data
     * the median distance is about one standard deviation, so such a point is about six standard deviations from the
     * mean.
     */
    private static final double MEDIAN_DISTANCES = 4;

    /** The maximum number of evenly spaced populations that each population is compared with. */
    private static final int MAX_OTHERS = 200;

    private static final int MIN_POPULATIONS = 8;

    private LoneOutlier() {}

    /**
     * Returns a warning about the most isolated population, if it exceeds the threshold. Populations far smaller than
     * the rest are ignored, because sampling noise alone can isolate them.
     */
    static Optional<Message> warning(DistanceMatrix distances, int[] sizes) {
        if (sizes.length < MIN_POPULATIONS) {
            return Optional.empty();
        }
        int[] others = Indices.spread(sizes.length, MAX_OTHERS);
        double minComparableSize = TestedMixtures.minComparableSize(sizes);
        double[] nearest = IntStream.range(0, sizes.length)
                .mapToDouble(p -> sizes[p] < minComparableSize
                        ? 0
                        : fromOthers(distances, p, others).min().orElseThrow())
                .toArray();
        double median = Vectors.quantile(
                Arrays.stream(others)
                        .boxed()
                        .flatMapToDouble(p -> fromOthers(distances, p, others))
                        .sorted()
                        .toArray(),
                0.5);
        int far = Vectors.argMax(nearest);
        return median > 0 && nearest[far] > MEDIAN_DISTANCES * median
                ? Optional.of(
                        Message.of(
                                "the population '" + distances.names().get(far) + "' lies "
                                        + Texts.rounded(nearest[far] / median, 2)
                                        + " times as far from its nearest neighbour as the median distance between populations, so it is far from all others. The tests cannot detect a change that lasts for only one time point, so check whether this population is an outlier"))
                : Optional.empty();
    }

    private static DoubleStream fromOthers(DistanceMatrix distances, int population, int[] others) {
        return Arrays.stream(others)
                .filter(other -> other != population)
                .mapToDouble(other -> distances.get(population, other));
    }
}
