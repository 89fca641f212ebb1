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

/** A {@link MixtureGradient} as flat arrays, component by component. */
public final class GivenGradient {
    /** The step of the differences that turn a tangent into a velocity, whose error is then about 1e-10. */
    private static final double STEP = 1e-5;

    private static final double SAME = 1e-7;

    private final GaussianMixture mixture;
    private final MixtureGradient gradient;

    GivenGradient(GaussianMixture mixture, GaussianMixture target) {
        this.mixture = mixture;
        this.gradient = MixtureWasserstein.gradient(mixture, target);
    }

    /** Returns the gradient itself. */
    public MixtureGradient gradient() {
        return gradient;
    }

    /** Returns each mean's gradient as the velocity of the mean's own values, however the geometry writes its tangents. */
    public double[] means() {
        return each(k -> velocity(mixture.components().get(k).mean(), gradient.mean(k)));
    }

    /** Returns each covariance's gradient. */
    public double[] covariances() {
        return each(k -> Vectors.join(List.of(gradient.covariance(k))));
    }

    /** Returns each factor's gradient. */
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
        // An angle jumps on the side where it wraps.
        Arrays.setAll(
                velocity,
                j -> Math.abs(ahead[j] - behind[j]) <= size
                        ? (ahead[j] + behind[j]) / 2
                        : Math.abs(ahead[j]) < Math.abs(behind[j]) ? ahead[j] : behind[j]);
        return tangent.length == mean.length && Vectors.maxAbs(Vectors.sum(velocity, -1, tangent)) <= SAME * size
                ? tangent
                : velocity;
    }
}
