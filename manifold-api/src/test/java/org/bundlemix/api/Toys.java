package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.EmbeddedManifold;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.api.kit.Vectors;

/** Two geometries for the tests, and their providers: the plane, whose points are registered by a shift, and an embedded sphere. */
public final class Toys {
    static final Manifold PLANE = new Plane();
    static final Trivialization FRAME = Trivialization.parallel(PLANE, new double[2]);

    private Toys() {}

    static Gaussian gaussian(double x, double y, double variance) {
        return Gaussian.of(new double[] {x, y}, Covariance.spherical(2, variance));
    }

    static GaussianMixture mixture(double share, double x) {
        return GaussianMixture.of(
                FRAME, new double[] {share, 1 - share}, List.of(gaussian(0, 0, 1), gaussian(x, 0, 4)));
    }

    static class Plane implements Manifold {
        @Override
        public Spec spec() {
            return Spec.of("plane");
        }

        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double[] origin() {
            return new double[2];
        }

        @Override
        public Optional<String> check(double[] values) {
            return Optional.empty();
        }

        @Override
        public double distance(double[] x, double[] y) {
            return Math.sqrt(Vectors.squaredDistance(x, y));
        }

        @Override
        public TangentSpace at(double[] base) {
            return new FlatTangents(base, UnaryOperator.identity(), UnaryOperator.identity());
        }
    }

    /** Its second coordinate is a nuisance. */
    static final class Sliding extends Plane implements Preparation {
        @Override
        public Optional<Preparation> preparation() {
            return Optional.of(this);
        }

        @Override
        public double poolKey(double[] point) {
            return point[0];
        }

        @Override
        public FrechetMean template(List<double[]> pool) {
            return FrechetMean.of(pool.get(0), true, 0);
        }

        @Override
        public List<double[]> register(List<double[]> points, double[] template) {
            return points.stream()
                    .map(point -> new double[] {point[0], template[1]})
                    .toList();
        }

        @Override
        public double[] distances(List<double[]> first, List<double[]> second) {
            return IntStream.range(0, first.size())
                    .mapToDouble(i -> Math.abs(first.get(i)[0] - second.get(i)[0]))
                    .toArray();
        }
    }

    record Ball(int dimension) implements EmbeddedManifold {
        @Override
        public Spec spec() {
            return Spec.of("ball").with("dim", dimension);
        }

        @Override
        public double[] origin() {
            return Vectors.axis(dimension + 1, 0);
        }

        @Override
        public Optional<String> check(double[] values) {
            return Math.abs(Vectors.norm(values) - 1) < 1e-9 ? Optional.empty() : Optional.of("its length is not 1");
        }

        @Override
        public double[] project(double[] values) {
            return Vectors.unit(values);
        }

        @Override
        public double[] tangentPart(double[] base, double[] ambient) {
            return Vectors.sum(ambient, -Vectors.dot(base, ambient), base);
        }

        @Override
        public double[] exp(double[] base, double[] vector) {
            double angle = Vectors.norm(vector);
            return angle == 0
                    ? base.clone()
                    : Vectors.sum(Vectors.scaled(base, Math.cos(angle)), Math.sin(angle) / angle, vector);
        }
    }

    /** Registers {@code ball}. */
    public static final class BallProvider extends NamedProvider implements ManifoldProvider {
        public BallProvider() {
            super("ball", "A sphere", Option.of("dim", "its dimension"));
        }

        @Override
        public Manifold create(Options options) {
            return new Ball(options.size("dim", width -> width - 1));
        }
    }

    /** Registers {@code one}, which fits one Gaussian. */
    public static final class OneProvider extends NamedProvider implements EstimatorProvider {
        public OneProvider() {
            super(
                    "one",
                    "One Gaussian",
                    Option.of("shrinkage", "none", ""),
                    Option.of("steps", "1+2", ""),
                    Option.of("scale", "2", ""));
        }

        @Override
        public Estimator create(Options options) {
            Checks.positive(
                    "the scale",
                    options.number("scale")
                            * options.numbers("steps").length
                            * options.parts("steps").size());
            Shrinkage shrinkage = options.choice("shrinkage", Shrinkage.class);
            return (sample, frame, seed) -> Clusters.of(sample, new int[sample.size()])
                    .withShrinkage(shrinkage)
                    .fit(frame, Diagnostics.EXACT);
        }
    }
}
