package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Parallel;

/** Computes the initial guess at a barycentre, as a running mean of the mixtures along MW2 geodesics. */
final class BarycenterStart {
    /**
     * The running mean may have this many times the wanted number of components, so that few components are merged
     * early.
     */
    private static final int SLACK = 2;

    private BarycenterStart() {}

    /**
     * Returns the initial guess, with at most {@code maxComponents} components. The inputs must be in decreasing order
     * of their {@code shares}, and only those with a positive share are used.
     */
    static GaussianMixture of(List<PreparedMixture> inputs, double[] shares, int maxComponents) {
        GaussianMixture mean = inputs.get(0).mixture.minimal();
        double taken = shares[0];
        for (int i = 1; i < shares.length && shares[i] > 0; i++) {
            taken += shares[i];
            mean = new MixturePlan(new PreparedMixture(mean), inputs.get(i)).interpolate(shares[i] / taken);
            mean = reduced(mean, (int) Math.min(Integer.MAX_VALUE, (long) SLACK * maxComponents));
        }
        return reduced(mean, maxComponents);
    }

    /**
     * Reduces a mixture to at most {@code maxComponents} components by repeatedly merging the pair that is cheapest by
     * Ward's criterion.
     */
    private static GaussianMixture reduced(GaussianMixture mixture, int maxComponents) {
        if (mixture.size() <= maxComponents) {
            return mixture;
        }
        Manifold manifold = mixture.manifold();
        List<Gaussian> components = new ArrayList<>(mixture.components());
        double[] weights = mixture.weights();
        double[][] costs = Parallel.map(
                        weights.length,
                        k -> IntStream.range(0, k)
                                .mapToDouble(l -> cost(manifold, components.get(k), components.get(l)))
                                .toArray())
                .toArray(double[][]::new);
        for (int size = weights.length; size > maxComponents; size--) {
            int[] pair = cheapest(weights, costs);
            int kept = pair[0];
            weights[kept] += weights[pair[1]];
            components.set(
                    kept,
                    MixturePlan.between(
                            manifold, components.get(kept), components.get(pair[1]), weights[pair[1]] / weights[kept]));
            weights[pair[1]] = 0;
            Parallel.forEach(size - 1 > maxComponents ? weights.length : 0, l -> {
                if (l != kept && weights[l] > 0) {
                    costs[Math.max(kept, l)][Math.min(kept, l)] =
                            cost(manifold, components.get(kept), components.get(l));
                }
            });
        }
        return GaussianMixture.of(mixture.frame(), weights, components).minimal();
    }

    private static int[] cheapest(double[] weights, double[][] costs) {
        int[] pair = {0, 0};
        double minCost = Double.POSITIVE_INFINITY;
        for (int k = 0; k < weights.length; k++) {
            for (int l = 0; l < k; l++) {
                if (weights[k] > 0 && weights[l] > 0 && costs[k][l] / (1 / weights[k] + 1 / weights[l]) < minCost) {
                    minCost = costs[k][l] / (1 / weights[k] + 1 / weights[l]);
                    pair = new int[] {l, k};
                }
            }
        }
        return pair;
    }

    private static double cost(Manifold manifold, Gaussian a, Gaussian b) {
        return Math.pow(manifold.distance(a.mean(), b.mean()), 2)
                + Bures.roughlySquared(a.covariance(), b.covariance());
    }
}
