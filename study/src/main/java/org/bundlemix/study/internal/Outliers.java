package org.bundlemix.study.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.specimens.SpecimenFindings;

/** Finds the specimens or populations whose nearest neighbour is far out, by Tukey's (1977) fence of three quartile ranges on the logarithm of that distance. */
public final class Outliers {
    private static final double FENCE = 3;

    /** In many dimensions all are about equally far apart, and the fence alone would be passed by a trifle. */
    private static final double LEAST_TIMES = 2;

    private static final int FEWEST = 8;

    /** Neighbours are sought among so many. */
    private static final int MOST_NEIGHBOURS = 2000;

    private Outliers() {}

    public static List<SpecimenFindings.Remote> among(double[][] coordinates) {
        return among(coordinates.length, (i, j) -> Vectors.squaredDistance(coordinates[i], coordinates[j]));
    }

    public static List<SpecimenFindings.Remote> among(DistanceMatrix distances) {
        return among(distances.size(), (i, j) -> Math.pow(distances.get(i, j), 2));
    }

    /** An item's own copies are not its neighbours. */
    private static List<SpecimenFindings.Remote> among(
            int count, ToDoubleBiFunction<Integer, Integer> squaredDistance) {
        int[] candidates = Indices.spread(count, MOST_NEIGHBOURS);
        double[] logs = Parallel.map(
                        count,
                        i -> Arrays.stream(candidates)
                                .mapToDouble(j -> squaredDistance.applyAsDouble(i, j))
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
