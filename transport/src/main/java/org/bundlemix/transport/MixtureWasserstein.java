package org.bundlemix.transport;

import java.util.List;
import java.util.function.IntConsumer;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;

/**
 * The mixture Wasserstein distance. Between two Gaussians, W2² = d(m0, m1)² + {@link Bures}²(S0, S1). MW2² is the least
 * Σ plan[k][l] · W2²(k, l) over plans whose marginals are the two mixtures' weights.
 *
 * <p>Every method throws {@link BadInputException} for mixtures in different frames; see {@link
 * GaussianMixture#inFrame}.
 */
public final class MixtureWasserstein {
    private MixtureWasserstein() {}

    /** Returns MW2. */
    public static double distance(GaussianMixture a, GaussianMixture b) {
        return Math.sqrt(squared(a, b));
    }

    /** Returns MW2². */
    public static double squared(GaussianMixture a, GaussianMixture b) {
        PreparedMixture.requireOneFrame(a, b);
        return new PreparedMixture(a).plan(new PreparedMixture(b)).cost();
    }

    /** Returns W2² for every pair of components, with those of a as the rows. */
    public static double[][] costs(GaussianMixture a, GaussianMixture b) {
        PreparedMixture.requireOneFrame(a, b);
        return new PreparedMixture(a).costs(new PreparedMixture(b));
    }

    /** Returns the optimal plan, with its costs. */
    public static MixturePlan plan(GaussianMixture a, GaussianMixture b) {
        return plan(a, b, GroundCost.W2);
    }

    /** Returns the optimal plan under any ground cost. */
    public static MixturePlan plan(GaussianMixture a, GaussianMixture b, GroundCost cost) {
        PreparedMixture.requireOneFrame(a, b);
        return new MixturePlan(new PreparedMixture(a), new PreparedMixture(b), cost.settledOn(List.of(a, b)));
    }

    /** Returns the gradient of MW2² in the weights, means and covariances of a. */
    public static MixtureGradient gradient(GaussianMixture a, GaussianMixture b) {
        return new MixtureGradient(plan(a, b));
    }

    /** Returns MW2 between all pairs, computed on all cores. */
    public static DistanceMatrix distances(List<GaussianMixture> mixtures) {
        return distances(mixtures, pairs -> {});
    }

    /**
     * Returns MW2 between all pairs, computed on all cores.
     *
     * @param progress is told, from any thread, each time that so many more pairs are done
     */
    public static DistanceMatrix distances(List<GaussianMixture> mixtures, IntConsumer progress) {
        return distances(mixtures, GroundCost.W2, progress);
    }

    /** Returns the root of the least total cost between all pairs, under any ground cost. */
    public static DistanceMatrix distances(List<GaussianMixture> mixtures, GroundCost cost, IntConsumer progress) {
        List<PreparedMixture> prepared = PreparedMixture.all(mixtures);
        GroundCost settled = cost.settledOn(mixtures);
        return DistanceMatrix.ofRows(prepared.size(), i -> j -> {
            double distance =
                    Math.sqrt(prepared.get(j).plan(prepared.get(i), settled).cost());
            if (j == i - 1) {
                progress.accept(i);
            }
            return distance;
        });
    }
}
