package org.bundlemix.cli.internal.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.transport.MixtureGradient;
import org.bundlemix.transport.MixtureWasserstein;

/** Exposes a {@link MixtureGradient} as flat arrays, in which the components' values are concatenated. */
public final class GivenGradient {
    /**
     * The finite-difference step for converting a tangent vector to a velocity in point coordinates. It gives an error
     * of about 1e-10.
     */
    private static final double STEP = 1e-5;

    private static final double TOLERANCE = 1e-7;

    private final GaussianMixture mixture;
    private final MixtureGradient gradient;

    GivenGradient(GaussianMixture mixture, GaussianMixture target) {
        this.mixture = mixture;
        this.gradient = MixtureWasserstein.gradient(mixture, target);
    }

    /** Returns the underlying gradient. */
    public MixtureGradient gradient() {
        return gradient;
    }

    /**
     * Returns the gradient with respect to each mean. It is expressed as a velocity of the mean's own coordinates,
     * however the geometry represents tangent vectors.
     */
    public double[] means() {
        return each(k -> velocity(mixture.components().get(k).mean(), gradient.mean(k)));
    }

    /** Returns the gradient with respect to each covariance matrix, in row-major order. */
    public double[] covariances() {
        return each(k -> Vectors.join(List.of(gradient.covariance(k))));
    }

    /** Returns the gradient with respect to each covariance's symmetric square root, in row-major order. */
    public double[] factors() {
        return each(k -> Vectors.join(List.of(gradient.factor(k))));
    }

    private double[] each(IntFunction<double[]> ofComponent) {
        return Vectors.join(
                IntStream.range(0, mixture.size()).mapToObj(ofComponent).toList());
    }

    private double[] velocity(double[] mean, double[] tangent) {
        TangentSpace space = mixture.manifold().at(mean);
        double length = Math.sqrt(space.inner(tangent, tangent));
        if (length == 0) {
            return new double[mean.length];
        }
        if (space instanceof FlatTangents flat && flat.toChart().equals(UnaryOperator.identity())) {
            return tangent;
        }
        double step = STEP / length;
        double[] here = space.exp(new double[tangent.length]);
        double[] ahead = Vectors.scaled(Vectors.sum(space.exp(Vectors.scaled(tangent, step)), -1, here), 1 / step);
        double[] behind = Vectors.scaled(Vectors.sum(here, -1, space.exp(Vectors.scaled(tangent, -step))), 1 / step);
        double size = Math.min(Vectors.maxAbs(ahead), Vectors.maxAbs(behind));
        double[] velocity = new double[mean.length];
        // An angle jumps where it wraps around, so if the two one-sided differences disagree, the smaller is used.
        Arrays.setAll(
                velocity,
                j -> Math.abs(ahead[j] - behind[j]) <= size
                        ? (ahead[j] + behind[j]) / 2
                        : Math.abs(ahead[j]) < Math.abs(behind[j]) ? ahead[j] : behind[j]);
        return tangent.length == mean.length && Vectors.maxAbs(Vectors.sum(velocity, -1, tangent)) <= TOLERANCE * size
                ? tangent
                : velocity;
    }
}
