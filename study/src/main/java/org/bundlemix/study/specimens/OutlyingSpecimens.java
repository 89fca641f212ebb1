package org.bundlemix.study.specimens;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Finds outlying specimens, by applying Tukey's (1977) outer fence, three interquartile ranges above the upper
 * quartile, to the logarithm of each specimen's nearest-neighbour distance.
 */
final class OutlyingSpecimens {
    private static final double FENCE = 3;

    /**
     * An outlier's nearest-neighbour distance must also be this many times the median. In high dimensions distances
     * concentrate, and a negligible excess would pass the fence alone.
     */
    private static final double MIN_RATIO_TO_MEDIAN = 2;

    private static final int MIN_SPECIMENS = 8;

    /** The maximum number of evenly spaced specimens that are searched for a nearest neighbour. */
    private static final int MAX_CANDIDATES = 2000;

    private OutlyingSpecimens() {}

    /**
     * Returns the outlying specimens, the most isolated first. Exact duplicates of a specimen do not count as its
     * neighbours.
     */
    static List<SpecimenFindings.Remote> among(double[][] coordinates) {
        int[] candidates = Indices.spread(coordinates.length, MAX_CANDIDATES);
        double[] logs = Parallel.map(
                        coordinates.length,
                        i -> Arrays.stream(candidates)
                                .mapToDouble(j -> Vectors.squaredDistance(coordinates[i], coordinates[j]))
                                .filter(squared -> squared > 0)
                                .min()
                                .orElse(1))
                .stream()
                .mapToDouble(squared -> Math.log(squared) / 2)
                .toArray();
        double[] sorted = Arrays.stream(logs).sorted().toArray();
        double median = Vectors.quantile(sorted, 0.5);
        double upper = Vectors.quantile(sorted, 0.75);
        double fence = Math.max(
                upper + FENCE * (upper - Vectors.quantile(sorted, 0.25)), median + Math.log(MIN_RATIO_TO_MEDIAN));
        return Arrays.stream(Indices.sortedBy(logs.length, i -> -logs[i]))
                .filter(i -> logs.length >= MIN_SPECIMENS && logs[i] > fence)
                .mapToObj(i -> new SpecimenFindings.Remote(i, Math.exp(logs[i] - median)))
                .toList();
    }
}
