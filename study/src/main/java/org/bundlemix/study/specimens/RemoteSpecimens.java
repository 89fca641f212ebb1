package org.bundlemix.study.specimens;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/** Finds the specimens whose nearest neighbour is far out, by Tukey's (1977) fence of three quartile ranges on the logarithm of that distance. */
final class RemoteSpecimens {
    private static final double FENCE = 3;

    /** In many dimensions all are about equally far apart, and the fence alone would be passed by a trifle. */
    private static final double LEAST_TIMES = 2;

    private static final int FEWEST = 8;

    /** Neighbours are sought among so many. */
    private static final int MOST_NEIGHBOURS = 2000;

    private RemoteSpecimens() {}

    /** A specimen's own copies are not its neighbours. */
    static List<SpecimenFindings.Remote> among(double[][] coordinates) {
        int[] candidates = Indices.spread(coordinates.length, MOST_NEIGHBOURS);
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
        double fence =
                Math.max(upper + FENCE * (upper - Vectors.quantile(sorted, 0.25)), median + Math.log(LEAST_TIMES));
        return Arrays.stream(Indices.sortedBy(logs.length, i -> -logs[i]))
                .filter(i -> logs.length >= FEWEST && logs[i] > fence)
                .mapToObj(i -> new SpecimenFindings.Remote(i, Math.exp(logs[i] - median)))
                .toList();
    }
}
