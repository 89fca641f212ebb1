package org.bundlemix.transport;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The optimal coupling of two centred Gaussians, which may be singular. The coupled vectors are v0 = F0' z and v1 = F1'
 * z for one standard normal vector z. Here F0'F0 and F1'F1 are the two covariances, and the factors F0 and F1 are
 * rotated to be as close to each other as possible. The expected cost E|v0 - v1|² is the squared {@link Bures}
 * distance. When the Gaussians are mixture components on a vector bundle, each vector lies in the fibre at its
 * component's mean, and is given in frame coordinates.
 */
public final class GaussianCoupling {
    /** A conditional variance below this fraction of the total variance is only rounding error. */
    private static final double ROUNDING = 1e-20;

    private final int dimension;
    private final double[][] from;
    private final double[][] to;

    /** If present, {@link #dimension} and the two factors refer to coordinates within this span. */
    private final Optional<JointSpan> span;

    private GaussianCoupling(int dimension, double[][] from, double[][] to, Optional<JointSpan> span) {
        this.span = span;
        this.dimension = dimension;
        this.from = from;
        this.to = to;
    }

    /**
     * Returns the optimal coupling of the centred Gaussians whose covariances are {@code from} and {@code to}.
     *
     * @throws BadInputException if the covariances differ in dimension
     */
    public static GaussianCoupling of(Covariance from, Covariance to) {
        Checks.count("dimensions in the second covariance (as many as in the first)", to.dimension(), from.dimension());
        Optional<JointSpan> span = JointSpan.of(from, to);
        Covariance first = span.map(own -> own.restricted(from)).orElse(from);
        double[][] a = first.fullFactor();
        double[][] b = span.map(own -> own.restricted(to)).orElse(to).fullFactor();
        return a.length >= b.length
                ? new GaussianCoupling(first.dimension(), a, Alignment.of(a, b), span)
                : new GaussianCoupling(first.dimension(), Alignment.of(b, a), b, span);
    }

    /**
     * Returns the cross-covariance matrix E[v0 v1'] of this coupling, where v0 is distributed as the source Gaussian
     * and v1 as the target Gaussian.
     */
    public double[][] crossCovariance() {
        double[][] within = Matrices.times(Matrices.transposed(from, dimension), to, dimension);
        return span.map(own -> own.matrix(within, own.fromNoiseDeviation() * own.toNoiseDeviation()))
                .orElse(within);
    }

    /**
     * Returns the covariance of (1 - t) v0 + t v1, where v0 and v1 are this coupling's source and target random
     * vectors. As {@code t} goes from 0 to 1, this traces the Bures geodesic from the source covariance to the target
     * covariance.
     */
    public Covariance interpolate(double t) {
        double[][] rows = new double[from.length][];
        Arrays.setAll(rows, i -> Vectors.sum(Vectors.scaled(from[i], 1 - t), t, to[i]));
        Covariance within = Covariance.ofFactor(dimension, rows);
        return span.map(own -> own.covariance(
                        within, Math.pow((1 - t) * own.fromNoiseDeviation() + t * own.toNoiseDeviation(), 2)))
                .orElse(within);
    }

    /**
     * Draws one random pair of vectors from this coupling. The returned list holds the vector from the source Gaussian,
     * and then the vector from the target Gaussian.
     */
    public List<double[]> sample(RandomGenerator random) {
        double[] z = Randoms.normal(from.length, random);
        double[] first = Matrices.applyTransposed(from, z, dimension);
        double[] second = Matrices.applyTransposed(to, z, dimension);
        return span.map(own -> {
                    double[] outside = Randoms.normal(own.dimension(), random);
                    return List.of(
                            own.vector(first, own.fromNoiseDeviation(), outside),
                            own.vector(second, own.toNoiseDeviation(), outside));
                })
                .orElse(List.of(first, second));
    }

    /**
     * Returns a function that draws the target vector v1 given the source vector v0. It adds Gaussian noise with the
     * conditional covariance to the conditional mean from {@link #map}. That noise is zero if the source covariance has
     * full rank.
     */
    BiFunction<double[], RandomGenerator, double[]> conditionalDraw() {
        UnaryOperator<double[]> mean = map();
        if (span.isPresent()) {
            return (vector, random) -> mean.apply(vector);
        }
        double[][] residuals = Matrices.copy(to);
        for (int i = 0; i < residuals.length; i++) {
            Vectors.add(residuals[i], -1, mean.apply(from[i]));
        }
        return Matrices.squares(residuals) <= ROUNDING * Matrices.squares(to)
                ? (vector, random) -> mean.apply(vector)
                : (vector, random) -> Vectors.sum(
                        mean.apply(vector),
                        1,
                        Matrices.applyTransposed(residuals, Randoms.normal(residuals.length, random), dimension));
    }

    /**
     * Returns the linear map from a source vector v0 to the conditional mean E[v1 | v0] of the target vector. This is
     * the optimal transport map whenever one exists, as it does if the source covariance has full rank. Any part of v0
     * outside the support of the source Gaussian is ignored.
     */
    public UnaryOperator<double[]> map() {
        UnaryOperator<double[]> within = mapOfFactors();
        return vector -> {
            Checks.count(
                    "coordinates in the vector to transport",
                    vector.length,
                    span.map(JointSpan::dimension).orElse(dimension));
            return span.map(own -> own.vector(
                            within.apply(own.coordinates(vector)),
                            own.toNoiseDeviation() / own.fromNoiseDeviation(),
                            vector))
                    .orElseGet(() -> within.apply(vector));
        };
    }

    private UnaryOperator<double[]> mapOfFactors() {
        if (Matrices.squares(from) == 0) {
            return vector -> new double[dimension];
        }
        Matrices.Svd svd = PrincipalAxes.all(from);
        double[] values = svd.values();
        double[][] images = Matrices.times(svd.left(), to, dimension);
        Arrays.setAll(images, k -> Vectors.scaled(images[k], values[k] > 1e-12 * values[0] ? 1 / values[k] : 0));
        return vector -> Matrices.applyTransposed(images, Matrices.apply(svd.right(), vector), dimension);
    }
}
