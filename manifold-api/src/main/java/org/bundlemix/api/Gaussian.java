package org.bundlemix.api;

import java.util.Arrays;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian distribution in one fibre of a vector bundle, usually a tangent space of a manifold. Its mean is the point
 * of the manifold at which the fibre is attached. Its covariance is expressed in an orthonormal basis of that fibre,
 * which a frame ({@link Trivialization}) supplies.
 */
public final class Gaussian {
    private final double[] mean;
    private final Covariance covariance;

    private Gaussian(double[] mean, Covariance covariance) {
        this.mean = Checks.finite("a Gaussian's mean", mean).clone();
        this.covariance = covariance;
    }

    /**
     * Creates a Gaussian with the given mean point and covariance. Whether the mean lies on the manifold, and whether
     * the covariance has the right dimension, are checked only when the Gaussian is put in a {@link GaussianMixture}.
     */
    public static Gaussian of(double[] mean, Covariance covariance) {
        return new Gaussian(mean, covariance);
    }

    /** Returns a copy of the mean, which is the point of the manifold at which this Gaussian is based. */
    public double[] mean() {
        return mean.clone();
    }

    /**
     * Returns this Gaussian's covariance. It is expressed in the orthonormal basis that a mixture's frame ({@link
     * Trivialization}) assigns to this Gaussian's mean.
     */
    public Covariance covariance() {
        return covariance;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Gaussian that && Arrays.equals(mean, that.mean) && covariance.equals(that.covariance);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(mean) + covariance.hashCode();
    }

    @Override
    public String toString() {
        return "Gaussian[mean " + Texts.brief(mean) + ", " + covariance + "]";
    }
}
