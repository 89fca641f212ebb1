package org.bundlemix.bench;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Generates seeded random inputs for the benchmarks and simulations. */
final class Generated {
    static final Plugins PLUGINS = Plugins.installed();

    private Generated() {}

    static double[][] normal(int rows, int columns, double scale, RandomGenerator random) {
        return Matrices.rows(Vectors.scaled(Randoms.normal(rows * columns, random), scale), columns);
    }

    static double[] weights(int count, RandomGenerator random) {
        return Checks.shares("weight", random.doubles(count, 0.1, 1).toArray(), count);
    }

    /**
     * Returns a random mixture whose component means are at a distance of about 1 from the origin, and whose points are
     * at about {@code spread} from their component's mean.
     */
    static GaussianMixture mixture(Trivialization frame, int count, int rank, double spread, RandomGenerator random) {
        int d = frame.rank();
        Chart origin = Chart.of(frame, frame.manifold().origin());
        List<Gaussian> components = Stream.generate(() -> Gaussian.of(
                        origin.point(
                                Vectors.scaled(Vectors.unit(Randoms.normal(d, random)), random.nextDouble(0.5, 1.2))),
                        Covariance.ofFactor(d, normal(rank, d, spread / Math.sqrt((double) rank * d), random))))
                .limit(count)
                .toList();
        return GaussianMixture.of(frame, weights(count, random), components);
    }

    static Trivialization frame(String manifold) {
        return PLUGINS.frame(PLUGINS.manifold(manifold));
    }

    /** Returns a random lumpy closed outline, in a random orientation. */
    static double[] outline(int vertices, RandomGenerator random) {
        double[] c = Randoms.normal(12, random);
        return outline(
                vertices,
                t -> Math.exp(IntStream.range(0, 6)
                        .mapToDouble(h -> 0.15
                                / (h + 1)
                                * (c[2 * h] * Math.cos((h + 2) * t) + c[2 * h + 1] * Math.sin((h + 2) * t)))
                        .sum()));
    }

    /** Returns the outline whose radius, in polar coordinates, is the given function of the angle. */
    static double[] outline(int vertices, DoubleUnaryOperator radiusAt) {
        return IntStream.range(0, vertices)
                .mapToDouble(i -> 2 * Math.PI * i / vertices)
                .flatMap(t -> {
                    double radius = radiusAt.applyAsDouble(t);
                    return DoubleStream.of(radius * Math.cos(t), radius * Math.sin(t));
                })
                .toArray();
    }

    static Sample contours(int count, int segments, RandomGenerator random) {
        Manifold manifold = PLUGINS.manifold("contour:segments=" + segments);
        return Sample.of(
                manifold,
                Stream.generate(() -> manifold.toPoint(outline(Math.max(200, segments), random)))
                        .limit(count)
                        .toList());
    }

    static DistanceMatrix distances(double[][] items) {
        return DistanceMatrix.ofRows(items.length, i -> j -> Math.sqrt(Vectors.squaredDistance(items[i], items[j])));
    }
}
