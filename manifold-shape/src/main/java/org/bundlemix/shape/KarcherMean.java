package org.bundlemix.shape;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.sphere.Sphere;

/**
 * Computes the elastic Karcher mean of SRVFs, by alternately registering them to the current mean and averaging the
 * registered SRVFs on the sphere.
 */
record KarcherMean(
        Sphere sphere, Preparation preparation, BiFunction<List<double[]>, List<double[]>, double[]> elastic) {
    private static final int MAX_ROUNDS = 100;

    /**
     * Iteration stops when a round lowers the variance by less than this fraction. The search for warps is discrete, so
     * the variance does not converge much further.
     */
    private static final double TOLERANCE = 1e-3;

    /** The number of shapes that are tried as the initial template. */
    private static final int STARTS = 8;

    FrechetMean of(List<double[]> pool) {
        Checks.atLeast("the number of shapes from which a template is estimated", pool.size(), 1);
        List<double[]> sorted =
                Indices.select(pool, Indices.sortedBy(pool.size(), i -> preparation.poolKey(pool.get(i))));
        double[] weights = Vectors.filled(sorted.size(), 1);
        double[] template = central(sorted);
        double variance = Double.POSITIVE_INFINITY;
        for (int round = 1; round <= MAX_ROUNDS; round++) {
            List<double[]> registered = preparation.register(sorted, template);
            FrechetMean mean = sphere.mean(registered, weights);
            double[] next = mean.point();
            double nextVariance = registered.stream()
                    .mapToDouble(q -> Math.pow(sphere.distance(next, q), 2))
                    .sum();
            if (nextVariance >= (1 - TOLERANCE) * variance - 1e-20) {
                return FrechetMean.of(nextVariance < variance ? next : template, mean.converged(), round);
            }
            template = next;
            variance = nextVariance;
        }
        return FrechetMean.of(template, false, MAX_ROUNDS);
    }

    private double[] central(List<double[]> pool) {
        List<double[]> starts = Indices.select(pool, Indices.spread(pool.size(), STARTS));
        double[] closeness = starts.stream()
                .map(start -> elastic.apply(Collections.nCopies(pool.size(), start), pool))
                .mapToDouble(distances -> -Vectors.dot(distances, distances))
                .toArray();
        return starts.get(Vectors.argMax(closeness));
    }
}
