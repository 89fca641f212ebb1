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

/** Seeded samples for the laws of estimators. Their points are labelled by cluster. */
record Clouds(Trivialization frame, Trials trials) {
    private static final double SPREAD = 0.03;

    /** Of the way between two clusters, the share within which a component stands for one; a single one at their middle does for both. */
    private static final double STANDS_FOR = 0.6;

    /** Returns two tight clusters at random places. */
    Sample two(int size, long seed) {
        RandomGenerator random = Randoms.stream(seed, 0);
        return about(List.of(trials.point(random), trials.point(random)), size, seed);
    }

    /** Returns two points on either side of the origin. */
    List<double[]> opposite() {
        Chart origin = Chart.of(frame, frame.manifold().origin());
        double[] half = Vectors.scaled(
                Vectors.unit(trials.coordinates(frame.rank(), Randoms.stream(7, 0))), 0.4 * trials.scale());
        return List.of(origin.point(half), origin.point(Vectors.scaled(half, -1)));
    }

    /** Returns tight clusters of equal weight. */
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

    /** Returns a point that is special in no way. */
    double[] somewhere() {
        return trials.point(Randoms.stream(8, 0));
    }

    /** Returns a cluster about {@link #somewhere} that is a hundred times as long as wide, along a unit vector of the frame's coordinates. */
    Sample needle(double[] direction, double deviation) {
        double length = deviation * trials.scale();
        Covariance thin = Covariance.ofFactor(frame.rank(), new double[][] {Vectors.scaled(direction, length)})
                .plusNoise(1e-4 * length * length / frame.rank());
        return GaussianMixture.of(frame, Gaussian.of(somewhere(), thin)).sample(200, 8);
    }

    /** Returns the weight of the components that stand for a cluster, which lies so far from the next. */
    static double weightNear(GaussianMixture mixture, double[] centre, double apart) {
        return Vectors.dot(
                mixture.weights(),
                mixture.components().stream()
                        .mapToDouble(each -> mixture.manifold().distance(centre, each.mean())
                                        <= Math.max(
                                                STANDS_FOR * apart,
                                                2 * Math.sqrt(each.covariance().trace()))
                                ? 1
                                : 0)
                        .toArray());
    }

    /** Returns how far along the way between the {@link #opposite} points the weighted average of some points lies, from 0 to 1. */
    double along(List<double[]> points, double[] weights) {
        List<double[]> ends = opposite();
        Chart origin = Chart.of(frame, frame.manifold().origin());
        double[] half = origin.coordinates(ends.get(1));
        double[] sum =
                Vectors.combination(points.stream().map(origin::coordinates).toList(), weights);
        return (1 + Vectors.dot(sum, half) / Vectors.dot(half, half) / Vectors.total(weights)) / 2;
    }

    /** Does the same for a mixture's means. */
    double along(GaussianMixture mixture) {
        return along(mixture.components().stream().map(Gaussian::mean).toList(), mixture.weights());
    }
}
