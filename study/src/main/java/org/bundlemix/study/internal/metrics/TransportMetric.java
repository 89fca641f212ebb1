package org.bundlemix.study.internal.metrics;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.transport.GroundCost;
import org.bundlemix.transport.MixturePlan;
import org.bundlemix.transport.MixtureWasserstein;

/** The optimal transport distance between mixtures, for a given ground cost between their components. */
public record TransportMetric(GroundCost cost) implements MixtureMetric {
    @Override
    public DistanceMatrix distances(List<GaussianMixture> mixtures, IntConsumer progress) {
        return MixtureWasserstein.distances(mixtures, cost, progress);
    }

    @Override
    public Optional<MixturePlan> plan(GaussianMixture from, GaussianMixture to) {
        return Optional.of(MixtureWasserstein.plan(from, to, cost));
    }

    @Override
    public Optional<GroundCost> groundCost() {
        return Optional.of(cost);
    }

    @Override
    public MixtureMetric settledOn(List<GaussianMixture> mixtures) {
        return new TransportMetric(cost.settledOn(mixtures));
    }

    @Override
    public String toString() {
        return cost.equals(GroundCost.W2) ? "mw2" : "optimal transport under the ground cost '" + cost.describe() + "'";
    }
}
