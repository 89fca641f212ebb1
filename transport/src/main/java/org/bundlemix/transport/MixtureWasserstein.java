package org.bundlemix.transport;

import java.util.List;
import java.util.function.IntConsumer;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;

/**
 * The mixture Wasserstein distance (MW2) between Gaussian mixtures. Between two Gaussians with means m0 and m1 and
 * covariances S0 and S1, the squared Wasserstein distance is W2² = d(m0, m1)² + {@link Bures}²(S0, S1). For two
 * mixtures, let W2²(k, l) be that squared distance between component k of one and component l of the other. MW2² is the
 * minimum of Σ plan[k][l] · W2²(k, l) over all transport plans whose marginals are the two mixtures' weights.
 *
 * <p>Every method throws {@link BadInputException} if the mixtures' covariances are expressed in different frames
 * (choices of basis at each point). {@link GaussianMixture#inFrame} converts a mixture to another frame.
 */
public final class MixtureWasserstein {
    private MixtureWasserstein() {}

    /** Returns the mixture Wasserstein distance (MW2) between two mixtures. */
    public static double distance(GaussianMixture a, GaussianMixture b) {
        return Math.sqrt(squared(a, b));
    }

    /** Returns the squared mixture Wasserstein distance (MW2²) between two mixtures. */
    public static double squared(GaussianMixture a, GaussianMixture b) {
        PreparedMixture.requireOneFrame(a, b);
        return new PreparedMixture(a).plan(new PreparedMixture(b)).cost();
    }

    /**
     * Returns the matrix of squared Wasserstein distances between components, with a row for each component of
     * {@code a} and a column for each component of {@code b}.
     */
    public static double[][] costs(GaussianMixture a, GaussianMixture b) {
        PreparedMixture.requireOneFrame(a, b);
        return new PreparedMixture(a).costs(new PreparedMixture(b));
    }

    /**
     * Returns the optimal transport plan from the components of {@code a} to those of {@code b}, with its costs, under
     * the ground cost {@link GroundCost#W2}.
     */
    public static MixturePlan plan(GaussianMixture a, GaussianMixture b) {
        return plan(a, b, GroundCost.W2);
    }

    /**
     * Returns the optimal transport plan from the components of {@code a} to those of {@code b}, under the given ground
     * cost.
     */
    public static MixturePlan plan(GaussianMixture a, GaussianMixture b, GroundCost cost) {
        PreparedMixture.requireOneFrame(a, b);
        return new MixturePlan(new PreparedMixture(a), new PreparedMixture(b), cost.settledOn(List.of(a, b)));
    }

    /**
     * Returns the gradient of the squared mixture Wasserstein distance between {@code a} and {@code b}, with respect to
     * the weights, means and covariances of {@code a}.
     */
    public static MixtureGradient gradient(GaussianMixture a, GaussianMixture b) {
        return new MixtureGradient(plan(a, b));
    }

    /** Returns the matrix of mixture Wasserstein distances between all pairs of the mixtures, computed on all cores. */
    public static DistanceMatrix distances(List<GaussianMixture> mixtures) {
        return distances(mixtures, pairs -> {});
    }

    /**
     * Like {@link #distances(List)}, but also reports its progress.
     *
     * @param progress receives the number of distances computed since its previous call, and may be called from any
     *     thread
     */
    public static DistanceMatrix distances(List<GaussianMixture> mixtures, IntConsumer progress) {
        return distances(mixtures, GroundCost.W2, progress);
    }

    /**
     * Returns the matrix of distances between all pairs of the mixtures under the given ground cost. Each distance is
     * the square root of the minimum total cost of transporting one mixture to the other.
     *
     * @param progress receives the number of distances computed since its previous call, and may be called from any
     *     thread
     */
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
