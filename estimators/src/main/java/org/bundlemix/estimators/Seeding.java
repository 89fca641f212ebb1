package org.bundlemix.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/**
 * Greedy k-means++ seeding. Each new centre is the best of a few candidate points, drawn with probability proportional
 * to their weighted squared distance from the nearest centre so far.
 */
final class Seeding {
    private Seeding() {}

    /** Returns {@code k} initial centres, or fewer if there are fewer distinct points. */
    static List<double[]> centres(WeightedPoints cloud, int k, RandomGenerator random) {
        if (k == 1) {
            return List.of(
                    cloud.manifold().mean(cloud.points(), cloud.weights()).point());
        }
        List<double[]> centres = new ArrayList<>();
        centres.add(cloud.points().get(Randoms.pick(cloud.weights(), random)));
        double[] costs = Vectors.filled(cloud.size(), Double.POSITIVE_INFINITY);
        lower(cloud, costs, centres.get(0), costs);
        double[] candidateCosts = new double[costs.length];
        double[] bestCosts = new double[costs.length];
        int trials = 2 + (int) Math.log(k);
        while (centres.size() < k && Vectors.total(costs) > 0) {
            double[] best = centres.get(0);
            for (int trial = 0; trial < trials; trial++) {
                double[] candidate = cloud.points().get(Randoms.pick(costs, random));
                lower(cloud, costs, candidate, candidateCosts);
                if (trial == 0 || Vectors.total(candidateCosts) < (1 - 1e-9) * Vectors.total(bestCosts)) {
                    System.arraycopy(candidateCosts, 0, bestCosts, 0, costs.length);
                    best = candidate;
                }
            }
            centres.add(best);
            System.arraycopy(bestCosts, 0, costs, 0, costs.length);
        }
        return centres;
    }

    /**
     * Writes to {@code result} each point's cost, its weighted squared distance to the nearest centre, once
     * {@code centre} is added to the centres.
     */
    private static void lower(WeightedPoints cloud, double[] costs, double[] centre, double[] result) {
        ToDoubleFunction<double[]> from = cloud.manifold().distanceFrom(centre);

        BlockGeometry.of(cloud.manifold()).expectDistances(centre, cloud.points());
        for (int i = 0; i < result.length; i++) {
            double[] point = cloud.points().get(i);
            double distance = Arrays.equals(point, centre) ? 0 : from.applyAsDouble(point);
            result[i] = Math.min(costs[i], cloud.weights()[i] * distance * distance);
        }
    }
}
