package org.bundlemix.study.internal.metrics;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.transport.MixturePlan;

/** Wraps a metric to give it another description. */
public record NamedMetric(String describe, MixtureMetric metric) implements MixtureMetric {
    @Override
    public DistanceMatrix distances(List<GaussianMixture> mixtures, IntConsumer progress) {
        return metric.distances(mixtures, progress);
    }

    @Override
    public Optional<MixturePlan> plan(GaussianMixture from, GaussianMixture to) {
        return metric.plan(from, to);
    }

    @Override
    public MixtureMetric settledOn(List<GaussianMixture> mixtures) {
        return new NamedMetric(describe, metric.settledOn(mixtures));
    }

    @Override
    public String toString() {
        return describe;
    }
}
