package org.bundlemix.testkit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/** Generates seeded samples for testing the laws of estimators. Each point is labelled with its true cluster. */
record Clouds(Trivialization frame, Trials trials) {
    private static final double SPREAD = 0.03;

    /**
     * A component represents a cluster if its mean is within this fraction of the distance between the two clusters.
     * The fraction exceeds a half, so that a single component midway between the clusters represents both.
     */
    private static final double MAX_RELATIVE_DISTANCE = 0.6;

    /** Returns a sample of two tight clusters with random centres. */
    Sample two(int size, long seed) {
        RandomGenerator random = Randoms.stream(seed, 0);
        return about(List.of(trials.point(random), trials.point(random)), size, seed);
    }

    /** Returns two fixed points on opposite sides of the origin. */
    List<double[]> opposite() {
        Chart origin = Chart.of(frame, frame.manifold().origin());
        double[] half = Vectors.scaled(
                Vectors.unit(trials.coordinates(frame.rank(), Randoms.stream(7, 0))), 0.4 * trials.scale());
        return List.of(origin.point(half), origin.point(Vectors.scaled(half, -1)));
    }

    /** Returns a sample of tight, equally weighted clusters around {@code centres}. */
    Sample about(List<double[]> centres, int size, long seed) {
        Covariance tight = Covariance.spherical(frame.rank(), Math.pow(SPREAD * trials.scale(), 2) / frame.rank());
        return GaussianMixture.of(
                        frame,
                        Vectors.filled(centres.size(), 1),
                        centres.stream()
                                .map(centre -> Gaussian.of(centre, tight))
                                .toList())
                .sample(size, seed);
    }

    /** Returns a fixed generic point near the origin. */
    double[] somewhere() {
        return trials.point(Randoms.stream(8, 0));
    }

    /**
     * Returns a cluster around {@link #somewhere} that is a hundred times as long as it is wide.
     *
     * @param direction the cluster's long axis, as a unit vector in frame coordinates
     * @param standardDeviation the standard deviation along that axis, as a multiple of the manifold's scale
     */
    Sample needle(double[] direction, double standardDeviation) {
        double length = standardDeviation * trials.scale();
        Covariance thin = Covariance.ofFactor(frame.rank(), new double[][] {Vectors.scaled(direction, length)})
                .plusNoise(1e-4 * length * length / frame.rank());
        return GaussianMixture.of(frame, Gaussian.of(somewhere(), thin)).sample(200, 8);
    }

    /**
     * Returns the total weight of the components that represent the cluster at {@code centre}, where {@code apart} is
     * the distance to the other cluster.
     */
    static double weightNear(GaussianMixture mixture, double[] centre, double apart) {
        return Vectors.dot(
                mixture.weights(),
                mixture.components().stream()
                        .mapToDouble(each -> mixture.manifold().distance(centre, each.mean())
                                        <= Math.max(
                                                MAX_RELATIVE_DISTANCE * apart,
                                                2 * Math.sqrt(each.covariance().trace()))
                                ? 1
                                : 0)
                        .toArray());
    }

    /**
     * Returns the position of the weighted average of {@code points} along the line between the two {@link #opposite}
     * points: 0 at the first, and 1 at the second.
     */
    double along(List<double[]> points, double[] weights) {
        List<double[]> ends = opposite();
        Chart origin = Chart.of(frame, frame.manifold().origin());
        double[] half = origin.coordinates(ends.get(1));
        double[] sum =
                Vectors.combination(points.stream().map(origin::coordinates).toList(), weights);
        return (1 + Vectors.dot(sum, half) / Vectors.dot(half, half) / Vectors.total(weights)) / 2;
    }

    /** Like {@link #along(List, double[])}, for the weighted average of a mixture's means. */
    double along(GaussianMixture mixture) {
        return along(mixture.components().stream().map(Gaussian::mean).toList(), mixture.weights());
    }
}
