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
 * The optimal coupling of two centred Gaussians, singular ones too: v0 = F0' z and v1 = F1' z for one standard normal z,
 * with the factors turned to lie as near each other as they can. Its mean cost E|v0 - v1|² is the squared {@link Bures}
 * distance. On a bundle, v0 and v1 are frame coordinates in the fibres at the two means.
 */
public final class GaussianCoupling {
    /** A smaller share of the variance is that of rounding. */
    private static final double ROUNDING = 1e-20;

    private final int dimension;
    private final double[][] from;
    private final double[][] to;

    /** If there is one, the dimension and the factors are those within it. */
    private final Optional<JointSpan> span;

    private GaussianCoupling(int dimension, double[][] from, double[][] to, Optional<JointSpan> span) {
        this.span = span;
        this.dimension = dimension;
        this.from = from;
        this.to = to;
    }

    /**
     * Couples two covariances.
     *
     * @throws BadInputException if their dimensions differ
     */
    public static GaussianCoupling of(Covariance from, Covariance to) {
        Checks.count("dimensions in the second covariance", to.dimension(), from.dimension());
        Optional<JointSpan> span = JointSpan.of(from, to);
        Covariance first = span.map(own -> own.restricted(from)).orElse(from);
        double[][] a = first.fullFactor();
        double[][] b = span.map(own -> own.restricted(to)).orElse(to).fullFactor();
        return a.length >= b.length
                ? new GaussianCoupling(first.dimension(), a, Alignment.of(a, b), span)
                : new GaussianCoupling(first.dimension(), Alignment.of(b, a), b, span);
    }

    /** Returns E[v0 v1']. */
    public double[][] crossCovariance() {
        double[][] within = Matrices.times(Matrices.transposed(from, dimension), to, dimension);
        return span.map(own -> own.matrix(within, own.fromDeviation() * own.toDeviation()))
                .orElse(within);
    }

    /** Returns the covariance of (1 - t) v0 + t v1, which for t from 0 to 1 is the Bures geodesic. */
    public Covariance interpolate(double t) {
        double[][] rows = new double[from.length][];
        Arrays.setAll(rows, i -> Vectors.sum(Vectors.scaled(from[i], 1 - t), t, to[i]));
        Covariance within = Covariance.ofFactor(dimension, rows);
        return span.map(own ->
                        own.covariance(within, Math.pow((1 - t) * own.fromDeviation() + t * own.toDeviation(), 2)))
                .orElse(within);
    }

    /** Draws v0 and v1, in that order. */
    public List<double[]> sample(RandomGenerator random) {
        double[] z = Randoms.normal(from.length, random);
        double[] first = Matrices.applyTransposed(from, z, dimension);
        double[] second = Matrices.applyTransposed(to, z, dimension);
        return span.map(own -> {
                    double[] outside = Randoms.normal(own.dimension(), random);
                    return List.of(
                            own.vector(first, own.fromDeviation(), outside),
                            own.vector(second, own.toDeviation(), outside));
                })
                .orElse(List.of(first, second));
    }

    /** Returns a function that draws v1 given v0. It adds to the {@link #map} what v0 leaves undetermined, which is nothing if the first covariance has full rank. */
    BiFunction<double[], RandomGenerator, double[]> conditionalDraw() {
        UnaryOperator<double[]> mean = map();
        if (span.isPresent()) {
            return (vector, random) -> mean.apply(vector);
        }
        double[][] left = Matrices.copy(to);
        for (int i = 0; i < left.length; i++) {
            Vectors.add(left[i], -1, mean.apply(from[i]));
        }
        return Matrices.squares(left) <= ROUNDING * Matrices.squares(to)
                ? (vector, random) -> mean.apply(vector)
                : (vector, random) -> Vectors.sum(
                        mean.apply(vector),
                        1,
                        Matrices.applyTransposed(left, Randoms.normal(left.length, random), dimension));
    }

    /**
     * Returns the linear map v0 ↦ E[v1 | v0]. It is the optimal transport map whenever one exists, as it does if the first
     * covariance has full rank. A part of v0 that the first Gaussian never takes is dropped.
     */
    public UnaryOperator<double[]> map() {
        UnaryOperator<double[]> within = mapOfFactors();
        return vector -> {
            Checks.count(
                    "coordinates", vector.length, span.map(JointSpan::dimension).orElse(dimension));
            return span.map(own -> own.vector(
                            within.apply(own.coordinates(vector)), own.toDeviation() / own.fromDeviation(), vector))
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
