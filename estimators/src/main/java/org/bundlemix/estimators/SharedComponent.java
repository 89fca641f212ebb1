package org.bundlemix.estimators;

import java.util.List;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Vectors;

/**
 * One of the mixture components that all populations share.
 *
 * @param mass the component's total weight in the pooled data
 * @param space the tangent space at the component's mean
 * @param mean the partial pooling of a population's own mean of this component
 * @param spread the partial pooling of a population's mean squared distance in this component, after allowing for the
 *     population's {@link #commonScale common scale factor}
 */
record SharedComponent(double mass, Gaussian gaussian, TangentSpace space, Pooling mean, Pooling spread) {
    /** The minimum factor by which a population scales the pooled covariance, since the factor must be positive. */
    private static final double MIN_SCALE = 1e-12;

    /**
     * The number of observations that the pooled spread is worth, when a population's common scale factor is shrunk
     * toward 1.
     */
    private static final double COMMON_KAPPA = 10;

    /**
     * Returns the mean squared distance of a population's points in this component from the population's shrunk mean.
     */
    double spreadOf(ComponentMoments own) {
        double offset = squaredOffset(own);
        double kept = mean.kept(own.count(), offset);
        return Math.max(0, own.squares() - kept * (2 - kept) * offset);
    }

    /**
     * Returns the ratio of a population's within-component variance to the pooled one, over all components together.
     * The ratio is shrunk toward 1 according to the population's effective size {@code count}.
     */
    static double commonScale(List<SharedComponent> components, List<ComponentMoments> moments, double count) {
        double own = 0;
        double pooled = 0;
        for (int k = 0; k < components.size(); k++) {
            own += moments.get(k).mass() * components.get(k).spreadOf(moments.get(k));
            pooled += moments.get(k).mass()
                    * components.get(k).gaussian.covariance().trace();
        }
        return pooled == 0 ? 1 : 1 + count / (count + COMMON_KAPPA) * (own / pooled - 1);
    }

    /**
     * Returns one population's version of this component, whose mean and covariance scale are the population's own,
     * shrunk toward the pooled values.
     */
    Gaussian adapted(ComponentMoments own, double commonScale) {
        Covariance covariance = gaussian.covariance();
        if (own.isEmpty()) {
            return Gaussian.of(gaussian.mean(), covariance.scaled(commonScale));
        }
        double excess = spreadOf(own) - commonScale * covariance.trace();
        double scale = covariance.trace() == 0
                ? 1
                : commonScale + spread.kept(own.count(), excess * excess) * excess / covariance.trace();
        return Gaussian.of(
                space.exp(Vectors.scaled(own.offset(), mean.kept(own.count(), squaredOffset(own)))),
                covariance.scaled(Math.max(MIN_SCALE, scale)));
    }

    private double squaredOffset(ComponentMoments own) {
        return own.isEmpty() ? 0 : space.inner(own.offset(), own.offset());
    }
}
