package org.bundlemix.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureDensity;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Prediction;
import org.bundlemix.api.Sample;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MapsAndGradientsTest {
    private static final Plugins PLUGINS = Plugins.installed();

    static List<String> geometries() {
        return List.of(
                "euclidean:dim=3",
                "sphere:dim=2",
                "spd:size=2",
                "spd:size=2,metric=log-euclidean",
                "so3",
                "landmarks:count=4",
                "torus:dim=2");
    }

    private static GaussianMixture mixture(String spec, int size, int rank, long seed) {
        Trivialization frame = PLUGINS.frame(PLUGINS.manifold(spec));
        RandomGenerator random = Randoms.stream(seed, 0);
        int d = frame.rank();
        Chart origin = Chart.of(frame, frame.manifold().origin());
        return GaussianMixture.of(
                frame,
                random.doubles(size, 1, 2).toArray(),
                Stream.generate(() -> Gaussian.of(
                                origin.point(Fixtures.normal(1, d, 0.5 / Math.sqrt(d), random)[0]),
                                Covariance.ofFactor(d, Fixtures.normal(rank, d, 0.2 / Math.sqrt(rank * d), random))))
                        .limit(size)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("geometries")
    void blocksAgreeWithSinglePoints(String spec) {
        GaussianMixture from = mixture(spec, 3, 8, 0);
        MixtureCoupling coupling =
                MixtureWasserstein.plan(from, mixture(spec, 4, 8, 1)).coupling();
        Sample sample = from.sample(1100, 2);
        List<double[]> images = coupling.map(sample);
        MixtureDensity density = from.density();
        Prediction prediction = density.predict(sample);
        UnaryOperator<double[]> map = coupling.map();
        for (int i = 0; i < sample.size(); i += 13) {
            double[] point = sample.pointsOneByOne().get(i);
            assertThat(from.manifold().distance(images.get(i), map.apply(point)))
                    .isLessThan(1e-9);
            assertThat(prediction.logDensity(i)).isCloseTo(density.logPdf(point), within(1e-10));
            assertThat(prediction.probabilities(i)).containsExactly(density.responsibilities(point), within(1e-10));
            assertThat(prediction.component(i)).isEqualTo(density.assign(point));
        }
    }

    /** The mean log-density and each component's mean probability are those of the second's own draws, within four standard errors. */
    @ParameterizedTest
    @MethodSource("geometries")
    void pointsMappedAtRandomFitTheSecondMixtureAsItsOwnDrawsDo(String spec) {
        GaussianMixture from = mixture(spec, 2, 8, 3);
        GaussianMixture to = mixture(spec, 4, 8, 4);
        int n = 6000;
        Prediction mapped = to.density()
                .predict(Sample.of(
                        to.manifold(),
                        MixtureWasserstein.plan(from, to).coupling().mapAtRandom(from.sample(n, 5), 6)));
        Prediction own = to.density().predict(to.sample(n, 7));
        double[] gaps = IntStream.range(0, n)
                .mapToDouble(i -> mapped.logDensity(i) - own.logDensity(i))
                .toArray();
        assertThat(Math.abs(Vectors.total(gaps))).isLessThan(4 * Vectors.norm(gaps));
        double[] shares = Vectors.combination(ComputedList.of(n, mapped::probabilities), Vectors.filled(n, 1.0 / n));
        assertThat(shares).containsExactly(to.weights(), within(2 / Math.sqrt(n)));
    }

    @Test
    void aDrawFromASingularMixtureGainsTheSpreadThatItLacks() {
        GaussianMixture line = mixture("euclidean:dim=3", 1, 1, 0);
        GaussianMixture full = mixture("euclidean:dim=3", 1, 8, 1);
        Sample images = Sample.of(
                line.manifold(), MixtureWasserstein.plan(line, full).coupling().mapAtRandom(line.sample(20_000, 0), 1));
        GaussianMixture fitted = Clusters.of(images, new int[images.size()])
                .fit(line.frame(), Diagnostics.EXACT)
                .mixture();
        assertThat(MixtureWasserstein.distance(fitted, full))
                .isLessThan(MixtureWasserstein.distance(fitted, line) / 50);
        assertThatThrownBy(() -> line.density().predict(images).logDensity(0)).hasMessageContaining("singular");
    }

    @Test
    void pointsThatAreMappedOneByOneAreSharedAsThePlanIs() {
        GaussianMixture one = mixture("euclidean:dim=3", 1, 8, 0);
        GaussianMixture two = GaussianMixture.of(
                one.frame(),
                new double[] {1, 3},
                DoubleStream.of(-9, 9)
                        .mapToObj(x -> Gaussian.of(new double[] {x, 0, 0}, Covariance.spherical(3, 1)))
                        .toList());
        MixtureCoupling coupling = MixtureWasserstein.plan(one, two).coupling();
        assertThat(one.sample(400, 0).points().stream()
                        .filter(point -> coupling.mapAtRandom(Sample.of(one.manifold(), List.of(point)), 0)
                                        .get(0)[0]
                                < 0)
                        .count())
                .isBetween(70L, 130L);
    }

    @Test
    void aPointOnTheCutLocusHasNoImage() {
        Trivialization frame = PLUGINS.frame(PLUGINS.manifold("sphere:dim=2"));
        GaussianMixture north =
                GaussianMixture.of(frame, Gaussian.of(new double[] {0, 0, 1}, Covariance.spherical(2, 0.1)));
        Sample south = Sample.of(frame.manifold(), List.of(new double[] {0, 0, -1}));
        assertThat(north.density().predict(south).logDensity(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThatThrownBy(
                        () -> MixtureWasserstein.plan(north, north).coupling().map(south))
                .hasMessageContaining("cut locus of the mean of source component 0");
    }

    private static double slope(DoubleFunction<GaussianMixture> moved, GaussianMixture target) {
        return (MixtureWasserstein.squared(moved.apply(1e-6), target)
                        - MixtureWasserstein.squared(moved.apply(-1e-6), target))
                / 2e-6;
    }

    private static GaussianMixture with(GaussianMixture mixture, int k, double[] mean, Covariance covariance) {
        List<Gaussian> components = new ArrayList<>(mixture.components());
        components.set(k, Gaussian.of(mean, covariance));
        return GaussianMixture.of(mixture.frame(), mixture.weights(), components);
    }

    private static double[][] plus(double[][] a, double t, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> Vectors.sum(a[i], t, b[i]))
                .toArray(double[][]::new);
    }

    private static double product(double[][] a, double[][] b) {
        return Vectors.dot(Vectors.join(List.of(a)), Vectors.join(List.of(b)));
    }

    @ParameterizedTest
    @MethodSource("geometries")
    void theGradientAgreesWithDifferences(String spec) {
        GaussianMixture first = mixture(spec, 3, 8, 8);
        GaussianMixture second = mixture(spec, 4, 8, 9);
        MixtureGradient gradient = MixtureWasserstein.gradient(first, second);
        RandomGenerator random = Randoms.stream(0, 0);
        int d = first.frame().rank();
        for (int index = 0; index < first.size(); index++) {
            int k = index;
            Gaussian own = first.components().get(k);
            TangentSpace space = first.manifold().at(own.mean());
            double[] way = space.vector(Randoms.normal(d, random));
            double[][] change = Matrices.gram(Fixtures.normal(d, d, 0.1, random));
            assertThat(gradient.weights()[k])
                    .isCloseTo(
                            slope(
                                    t -> GaussianMixture.of(
                                            first.frame(),
                                            Vectors.sum(first.weights(), t, Vectors.axis(3, k)),
                                            first.components()),
                                    second),
                            within(1e-8));
            assertThat(space.inner(gradient.mean(k), way))
                    .isCloseTo(
                            slope(t -> with(first, k, space.exp(Vectors.scaled(way, t)), own.covariance()), second),
                            within(1e-8));
            assertThat(product(gradient.covariance(k), change))
                    .isCloseTo(
                            slope(
                                    t -> with(
                                            first,
                                            k,
                                            own.mean(),
                                            Covariance.ofMatrix(
                                                    plus(own.covariance().matrix(), t, change))),
                                    second),
                            within(1e-7));
        }
    }

    @Test
    void aSingularCovarianceHasTheGradientOfItsFactor() {
        GaussianMixture first = mixture("euclidean:dim=5", 2, 2, 0);
        GaussianMixture second = mixture("euclidean:dim=5", 3, 4, 1);
        MixtureGradient gradient = MixtureWasserstein.gradient(first, second);
        Gaussian own = first.components().get(0);
        double[][] axes = own.covariance().principalAxes();
        double[][] root = Matrices.times(
                Matrices.transposed(Stream.of(axes).map(Vectors::unit).toArray(double[][]::new), 5), axes, 5);
        double[][] change = Matrices.times(root, Fixtures.normal(5, 5, 1, Randoms.stream(0, 0)), 5);
        assertThat(product(gradient.factor(0), change))
                .isCloseTo(
                        slope(t -> with(first, 0, own.mean(), Covariance.ofFactor(5, plus(root, t, change))), second),
                        within(1e-8));
        assertThatThrownBy(() -> gradient.covariance(0)).hasMessageContaining("rank 2 in 5 dimensions");
    }

    @Test
    void aDescentRecoversAPlantedMixtureOnTheSphere() {
        GaussianMixture planted = mixture("sphere:dim=2", 3, 8, 10);
        GaussianMixture mixture = mixture("sphere:dim=2", 3, 8, 11);
        double start = MixtureWasserstein.distance(mixture, planted);
        for (int step = 0; step < 300; step++) {
            mixture = MixtureWasserstein.gradient(mixture, planted).step(0.25, Math.pow(0.95, step));
        }
        assertThat(MixtureWasserstein.distance(mixture, planted)).isLessThan(start / 500);
    }
}
