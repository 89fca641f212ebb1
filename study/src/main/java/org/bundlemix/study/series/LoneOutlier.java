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

/** One population that is far from all others. It is as far in any order, so no permutation test can see it. */
final class LoneOutlier {
    /** In one normal coordinate the median distance is about a deviation, so this is some six deviations from the mean. */
    private static final double MEDIAN_DISTANCES = 4;

    /** The distances are taken to so many populations. */
    private static final int MOST_OTHERS = 200;

    private static final int FEWEST = 8;

    private LoneOutlier() {}

    /** A tiny population is passed over, since its sampling noise alone may put it far off. */
    static Optional<Message> warning(DistanceMatrix distances, int[] sizes) {
        if (sizes.length < FEWEST) {
            return Optional.empty();
        }
        int[] others = Indices.spread(sizes.length, MOST_OTHERS);
        double leastSize = TestedMixtures.leastSize(sizes);
        double[] nearest = IntStream.range(0, sizes.length)
                .mapToDouble(p -> sizes[p] < leastSize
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
                ? Optional.of(Message.of("the population '" + distances.names().get(far) + "' lies "
                        + Texts.rounded(nearest[far] / median, 2)
                        + " times the median distance from all others; a change at one time alone is not tested"))
                : Optional.empty();
    }

    private static DoubleStream fromOthers(DistanceMatrix distances, int population, int[] others) {
        return Arrays.stream(others)
                .filter(other -> other != population)
                .mapToDouble(other -> distances.get(population, other));
    }
}
