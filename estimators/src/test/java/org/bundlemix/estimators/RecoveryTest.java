package org.bundlemix.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.lie.LieGroups;
import org.bundlemix.sphere.Sphere;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Laws;
import org.bundlemix.transport.MixtureWasserstein;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimators against known truths. */
class RecoveryTest {
    private static final Plugins PLUGINS = Plugins.installed();
    private static final int SEEDS = 20;

    static Stream<Object[]> cases() {
        return Stream.of("sphere:dim=2", "sphere:dim=20", "spd:size=3", "so3", "torus:dim=2")
                .flatMap(manifold ->
                        Stream.of("kmeans", "kmodes", "em").map(estimator -> new Object[] {manifold, estimator}));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void separatedClustersAreFoundUnaided(String manifold, String estimator) {
        Trivialization frame = PLUGINS.frame(PLUGINS.manifold(manifold));
        List<Boolean> found = Parallel.map(SEEDS, seed -> {
            int count = 2 + seed % 5;
            Sample sample =
                    Simulation.separated(frame, count, Randoms.stream(seed, 1)).sample(50 * count, seed);
            Fit fit = PLUGINS.estimator(estimator).fit(sample, frame, seed);
            return fit.mixture().size() == count
                    && Labels.adjustedRandIndex(fit.labels(), sample.labels().orElseThrow()) >= 0.95;
        });
        assertThat(Collections.frequency(found, true)).isGreaterThanOrEqualTo(18);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sphere:dim=2", "sphere:dim=20", "spd:size=3", "so3", "torus:dim=2"})
    void oneGaussianIsOneComponent(String manifold) {
        Trivialization frame = PLUGINS.frame(PLUGINS.manifold(manifold));
        for (int seed = 0; seed < 5; seed++) {
            Sample sample =
                    Simulation.separated(frame, 1, Randoms.stream(seed, 1)).sample(200, seed);
            assertThat(PLUGINS.estimator("kmeans")
                            .fit(sample, frame, seed)
                            .mixture()
                            .size())
                    .isOne();
            assertThat(PLUGINS.estimator("em")
                            .fit(sample, frame, seed)
                            .mixture()
                            .size())
                    .isOne();
        }
    }

    @Test
    void onOverlappingLongClustersEmBeatsKMeansAndImprovesWithData() {
        Trivialization frame = PLUGINS.frame(Sphere.of(2));
        Chart origin = Chart.of(frame, frame.manifold().origin());
        GaussianMixture truth = GaussianMixture.of(
                frame,
                new double[] {0.6, 0.4},
                List.of(
                        Gaussian.of(origin.point(new double[] {0, 0}), Covariance.ofMatrix(new double[][] {
                            {0.09, 0}, {0, 0.003}
                        })),
                        Gaussian.of(origin.point(new double[] {0.15, 0.1}), Covariance.ofMatrix(new double[][] {
                            {0.02, 0.03}, {0.03, 0.055}
                        }))));
        ToDoubleBiFunction<String, Integer> error = (estimator, size) -> IntStream.range(0, 5)
                .mapToDouble(seed -> MixtureWasserstein.distance(
                        truth,
                        PLUGINS.estimator(estimator)
                                .fit(truth.sample(size, seed), frame, seed)
                                .mixture()))
                .average()
                .orElseThrow();
        double small = error.applyAsDouble("em:k=2", 200);
        assertThat(small).isLessThan(error.applyAsDouble("kmeans:k=2", 200));
        assertThat(error.applyAsDouble("em:k=2", 5000))
                .isLessThan(0.7 * small)
                .isLessThan(0.3 * error.applyAsDouble("kmeans:k=2", 5000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "full", "diagonal", "spherical", "low-rank"})
    void emGivesTwoTightClustersHalfEach(String covariance) {
        Trivialization frame = PLUGINS.frame(Sphere.of(2));
        List<Sample> halves = Stream.of(new double[] {1, 0, 0}, new double[] {0, 1, 0})
                .map(mean -> GaussianMixture.of(frame, Gaussian.of(mean, Covariance.spherical(2, 1e-12)))
                        .sample(50, 0))
                .toList();
        Fit fit = PLUGINS.estimator("em:covariance=" + covariance).fit(Sample.pool(halves), frame, 0);
        assertThat(fit.mixture().weights()).containsExactly(new double[] {0.5, 0.5}, within(1e-12));
        assertThat(fit.diagnostics().converged()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"full, 4, 1, 1", "diagonal, 4, 0, 1", "spherical, 2.5, 0, 2.5", "low-rank, 4, 1, 1", "auto, 4, 1, 1"})
    void eachStructureConvergesToItsBestFit(String covariance, double xx, double xy, double yy) {
        Trivialization frame = PLUGINS.frame(LieGroups.euclidean(2));
        Sample sample = GaussianMixture.of(frame, Gaussian.of(new double[2], Covariance.ofMatrix(new double[][] {
                    {4, 1}, {1, 1}
                })))
                .sample(40_000, 0);
        double[][] fitted = PLUGINS.estimator("em:k=1,covariance=" + covariance)
                .fit(sample, frame, 0)
                .mixture()
                .components()
                .get(0)
                .covariance()
                .matrix();
        assertThat(Vectors.join(List.of(fitted))).containsExactly(new double[] {xx, xy, xy, yy}, within(0.1));
    }

    @TestFactory
    Stream<DynamicTest> obeyTheLaws() {
        return PLUGINS.estimators().stream()
                .flatMap(provider -> provider.options().stream()
                                .anyMatch(option -> option.name().equals("shrinkage"))
                        ? Stream.of(provider.name(), provider.name() + ":shrinkage=oas")
                        : Stream.of(provider.name()))
                .flatMap(spec -> Laws.of(PLUGINS.estimator(spec), PLUGINS.frame(Sphere.of(4)), Edition.SECOND).stream()
                        .map(law -> dynamicTest(spec + ": " + law.name(), law::check)));
    }
}
