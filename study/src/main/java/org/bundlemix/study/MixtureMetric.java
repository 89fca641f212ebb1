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
 * The distance that a study compares mixtures by: in its matrix, its plans, its tests and its sensitivity. The default is
 * {@link #MW2}.
 */
@FunctionalInterface
public interface MixtureMetric {
    /** The mixture Wasserstein distance. */
    MixtureMetric MW2 = transport(GroundCost.W2);

    /**
     * Returns the distances between all pairs.
     *
     * @param progress may be told each time that so many more pairs are done
     */
    DistanceMatrix distances(List<GaussianMixture> mixtures, IntConsumer progress);

    /** Returns the plan behind one distance, if the metric moves mass. The report shows plans only then. */
    default Optional<MixturePlan> plan(GaussianMixture from, GaussianMixture to) {
        return Optional.empty();
    }

    /** Returns what the provenance and the report call it. The default is as for {@link Estimator#describe}. */
    default String describe() {
        return DefaultDescriptions.of(this);
    }

    /** Returns the cost of moving mass, if the metric is {@link #transport}. */
    default Optional<GroundCost> groundCost() {
        return Optional.empty();
    }

    /** Returns this metric with whatever it takes from the data settled, as {@link GroundCost#settledOn} does. */
    default MixtureMetric settledOn(List<GaussianMixture> mixtures) {
        return this;
    }

    /** Returns the root of the least cost of moving one mixture's mass onto the other's. */
    static MixtureMetric transport(GroundCost cost) {
        return new TransportMetric(cost);
    }

    /** Returns a metric with a description. */
    static MixtureMetric named(String description, MixtureMetric metric) {
        return new NamedMetric(description, metric);
    }
}
