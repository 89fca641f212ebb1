package org.bundlemix.study.internal.visits;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Trivialization;

/**
 * The serialized form of a mixture, without its frame. A covariance that is a multiple of one in the pooled model is
 * sent as an index and a scale, because both JVMs have that model.
 */
record PortableMixture(double[] weights, List<Component> components) implements MixtureParcel {
    /**
     * One serialized component. Its covariance is the pooled model's covariance at index {@code shared} times
     * {@code scale} or, if {@code shared} is -1, is given by {@code factor} and {@code noise}.
     */
    record Component(double[] mean, int shared, double scale, double[][] factor, double noise)
            implements Serializable {}

    static PortableMixture of(GaussianMixture mixture, Optional<PooledModel> model) {
        List<Covariance> shared = covariances(model);
        return new PortableMixture(
                mixture.weights(),
                mixture.components().stream()
                        .map(gaussian -> {
                            Covariance covariance = gaussian.covariance();
                            int index = covariance.base().map(shared::indexOf).orElse(-1);
                            return new Component(
                                    gaussian.mean(),
                                    index,
                                    covariance.scale(),
                                    index < 0 ? covariance.factor() : new double[0][],
                                    covariance.noise());
                        })
                        .toList());
    }

    @Override
    public GaussianMixture open(Trivialization frame, Optional<PooledModel> model) {
        List<Covariance> shared = covariances(model);
        return GaussianMixture.of(
                frame,
                weights,
                components.stream()
                        .map(each -> Gaussian.of(
                                each.mean,
                                each.shared < 0
                                        ? Covariance.ofFactor(frame.rank(), each.factor)
                                                .plusNoise(each.noise)
                                        : shared.get(each.shared).scaled(each.scale)))
                        .toList());
    }

    private static List<Covariance> covariances(Optional<PooledModel> model) {
        return model.stream()
                .flatMap(known -> known.mixture().components().stream())
                .map(Gaussian::covariance)
                .toList();
    }
}
