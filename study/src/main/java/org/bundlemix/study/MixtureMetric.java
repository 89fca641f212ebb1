package org.bundlemix.study;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.internal.DefaultDescriptions;
import org.bundlemix.study.internal.metrics.NamedMetric;
import org.bundlemix.study.internal.metrics.TransportMetric;
import org.bundlemix.transport.GroundCost;
import org.bundlemix.transport.MixturePlan;

/**
 * A distance between Gaussian mixtures. A study uses it for the distance matrix, the transport plans and the tests. The
 * study also uses it to check how much the distances depend on the reference point of the moving frame. The default is
 * {@link #MW2}.
 */
@FunctionalInterface
public interface MixtureMetric {
    /**
     * The mixture Wasserstein distance: optimal transport between the components of two mixtures, with the squared
     * 2-Wasserstein distance between Gaussians as the ground cost.
     */
    MixtureMetric MW2 = transport(GroundCost.W2);

    /**
     * Returns the distances between all pairs of {@code mixtures}.
     *
     * @param progress receives the number of pairs finished since its last call. An implementation is free to ignore it
     */
    DistanceMatrix distances(List<GaussianMixture> mixtures, IntConsumer progress);

    /**
     * Returns the optimal transport plan between two mixtures, or empty (the default) if this is not a transport
     * metric. The report shows plans only for a metric that returns them.
     */
    default Optional<MixturePlan> plan(GaussianMixture from, GaussianMixture to) {
        return Optional.empty();
    }

    /**
     * Returns the name under which this metric appears in the report and in a result's recorded options. The default
     * implementation derives a name by the same rule as {@link Estimator#describe}.
     */
    default String describe() {
        return DefaultDescriptions.of(this);
    }

    /**
     * Returns the cost of moving mass between two components if this metric was made by {@link #transport}, and
     * otherwise empty.
     */
    default Optional<GroundCost> groundCost() {
        return Optional.empty();
    }

    /**
     * Returns a version of this metric whose data-dependent parameters have been computed from {@code mixtures} and
     * fixed. An example is an automatically chosen upper limit on the ground cost; see {@link GroundCost#settledOn}.
     * The default implementation returns this metric unchanged.
     */
    default MixtureMetric settledOn(List<GaussianMixture> mixtures) {
        return this;
    }

    /**
     * Returns the optimal transport metric for a ground cost between components. Under this metric, the distance
     * between two mixtures is the square root of the minimum total cost of moving one mixture's weights onto the
     * other's.
     */
    static MixtureMetric transport(GroundCost cost) {
        return new TransportMetric(cost);
    }

    /**
     * Returns a metric that computes the same distances and plans as {@code metric}, and is called {@code description}
     * in reports and recorded options.
     */
    static MixtureMetric named(String description, MixtureMetric metric) {
        return new NamedMetric(description, metric);
    }
}
