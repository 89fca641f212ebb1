package org.bundlemix.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.study.compare.Simulation.Setting;
import org.bundlemix.study.internal.SweepPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchmarkTest {
    @ParameterizedTest
    @CsvSource({"sphere, 7", "spd, 6", "landmarks, 8", "euclidean, 1", "'grassmann:n=4,p=2', 6"})
    void aSimulationHasTheSettingsThatItWasGiven(String manifold, int dimension) {
        Scenario scenario = Simulation.on(manifold)
                .with(Setting.DIMENSION, dimension)
                .with(Setting.COMPONENTS, 5)
                .with(Setting.SEPARATION, 4)
                .with(Setting.DEVIATION, 0.05)
                .with(Setting.ANISOTROPY, dimension == 1 ? 1 : 3)
                .with(Setting.IMBALANCE, 10)
                .with(Setting.OUTLIERS, 0.2)
                .scenarios()
                .get(0);
        GaussianMixture truth = scenario.truth();
        List<Gaussian> all = truth.components();
        assertThat(truth.manifold().dimension()).isEqualTo(dimension);
        assertThat(truth.weights()[0] / truth.weights()[4]).isCloseTo(10, within(1e-9));
        assertThat(IntStream.range(0, 5)
                        .boxed()
                        .flatMapToDouble(i -> IntStream.range(0, i)
                                .mapToDouble(j -> truth.manifold()
                                        .distance(all.get(i).mean(), all.get(j).mean())))
                        .min()
                        .orElseThrow())
                .isCloseTo(0.2, within(1e-6));
        double[] variances = Matrices.eigen(all.get(2).covariance().matrix()).values();
        assertThat(Vectors.total(variances) / dimension).isCloseTo(0.0025, within(1e-12));
        assertThat(variances[0] / variances[dimension - 1]).isCloseTo(dimension == 1 ? 1 : 9, within(1e-6));
        assertThat(Arrays.stream(scenario.draw(100, 0).training().labels().orElseThrow())
                        .filter(label -> label < 0))
                .hasSize(20);
    }

    @Test
    void sweepsCombineAndThoseThatCannotBeMadeAreRefused() {
        assertThat(Simulation.on("sphere")
                        .with(Setting.SEPARATION, 2, 4.5)
                        .with(Setting.COMPONENTS, 1, 2)
                        .scenarios())
                .extracting(scenario ->
                        SweepPoint.of(scenario.name()).without("components").name())
                .containsExactly(
                        "sphere:dim=2 [separation=2]",
                        "sphere:dim=2 [separation=4.5]",
                        "sphere:dim=2 [separation=2]",
                        "sphere:dim=2 [separation=4.5]");
        assertThatThrownBy(() -> Simulation.on("so3").with(Setting.DIMENSION, 4).scenarios())
                .hasMessageContaining("dimension is always 3");
        assertThatThrownBy(() -> Simulation.on("spd").with(Setting.DIMENSION, 8).scenarios())
                .hasMessageContaining("nearest are 6 and 10");
        assertThatThrownBy(() ->
                        Simulation.on("sphere").with(Setting.SEPARATION, 40).scenarios())
                .hasMessageContaining("no room");
        assertThatThrownBy(() -> Simulation.on("sphere").with(Setting.OUTLIERS, 10))
                .hasMessageContaining("a proportion");
    }

    private static Stream<Trial> trials(String scenario, String estimator, double... errors) {
        return IntStream.range(0, errors.length)
                .mapToObj(seed -> new Trial(
                        scenario,
                        10,
                        estimator,
                        seed,
                        Double.isNaN(errors[seed]) ? Map.of() : Map.of(Measure.MW2, errors[seed]),
                        ""));
    }

    /** Student's sleep data, as R's t.test(paired = TRUE) gives them. */
    @Test
    void aPairedDifferenceIsStudentsAndRanksShareTies() {
        double[] first = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};
        double[] second = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};
        Results results = new Results(
                List.of(Measure.MW2),
                Stream.of(
                                trials("sleep", "a", first),
                                trials("sleep", "b", second),
                                trials("tie", "a", 1, 2, 3),
                                trials("tie", "b", 1, 2, 3),
                                trials("lost", "a", 1, 2, Double.NaN),
                                trials("lost", "b", 2, 3, 4))
                        .flatMap(own -> own)
                        .toList());
        List<PairedDifference> differences = results.differences("a");
        PairedDifference sleep = differences.get(0);
        assertThat(new double[] {sleep.mean(), sleep.lower(), sleep.upper(), sleep.pValue(), sleep.adjustedPValue()})
                .containsExactly(new double[] {1.58, 0.7001142, 2.4598858, 0.00283289, 3 * 0.00283289}, within(1e-7));
        assertThat(differences.get(1).pValue()).isOne();
        assertThat(differences.get(2))
                .extracting(PairedDifference::pairs, PairedDifference::pValue)
                .containsExactly(2, 0.5);
        assertThat(results.meanRanks(Measure.MW2)).containsExactly(Map.entry("a", 1.5), Map.entry("b", 1.5));
        assertThatThrownBy(() -> results.differences("c")).hasMessageContaining("a, b");
    }

    @Test
    void aFitThatPassesTheLimitFailsAndTheOthersGoOn() {
        Results results = Comparison.of(Scenario.builtIn("sphere"))
                .withEstimator("endless", (sample, frame, seed) -> {
                    while (true) {
                        Parallel.forEach(2, i -> Thread.onSpinWait());
                    }
                })
                .withEstimator("kmeans:k=true")
                .withTimeLimit(Duration.ofMillis(700))
                .withSeeds(0, 1)
                .withSizes(30)
                .run();
        assertThat(results.trials().get(0).note()).isEqualTo("failed: the fit exceeded the time limit of 0.7 s");
        assertThat(results.trials().get(1).values())
                .containsEntry(Measure.COMPONENTS, 3.0)
                .containsKey(Measure.PROCESSOR_SECONDS);
    }

    @Test
    void anEstimatorsOwnDensityIsScored() {
        Estimator uniform = (sample, frame, seed) -> KMeans.of(1)
                .fit(sample, frame, seed)
                .withLogDensities(points -> Vectors.filled(points.size(), -Math.log(4 * Math.PI)));
        Results results = Comparison.of(Scenario.builtIn("sphere"))
                .withEstimator("uniform", uniform)
                .withSeeds(0, 1)
                .run();
        assertThat(results.trials().get(0).values().get(Measure.LIKELIHOOD))
                .isCloseTo(-Math.log(4 * Math.PI), within(1e-12));
    }

    @Test
    void timesDoNotMoveTheOtherPValues() {
        DoubleFunction<Double> adjusted = wobble -> new Results(
                        List.of(Measure.MW2, Measure.PROCESSOR_SECONDS),
                        IntStream.range(0, 12)
                                .mapToObj(i -> new Trial(
                                        "s",
                                        10,
                                        i < 6 ? "a" : "b",
                                        i % 6,
                                        Map.of(
                                                Measure.MW2,
                                                i < 6 ? 0.0 : i - 5,
                                                Measure.PROCESSOR_SECONDS,
                                                i < 6 ? 1 : 2 + wobble * (i % 2)),
                                        ""))
                                .toList())
                .differences("a")
                .get(0)
                .adjustedPValue();
        assertThat(adjusted.apply(0.01)).isEqualTo(adjusted.apply(100)).isLessThan(0.05);
    }
}
