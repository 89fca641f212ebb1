package org.bundlemix.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureDensity;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.lie.LieGroups;
import org.bundlemix.sphere.Sphere;
import org.bundlemix.testkit.EstimatorContract;
import org.bundlemix.transport.MixtureWasserstein;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsAndShrinkageTest implements EstimatorContract {
    private final Plugins plugins = Plugins.installed();

    @Override
    public Estimator estimator() {
        return KModes.automatic().withCentre(KModes.Centre.MODE).withSubsample(40);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kmeans", "kmodes", "em", "labels"})
    void weightsSetTheSharesAndZeroWeightsCountForNothing(String estimator) {
        Manifold line = LieGroups.euclidean(1);
        double[] noise = Randoms.normal(200, Randoms.stream(1, 1));
        int[] labels =
                IntStream.range(0, 200).map(i -> i < 90 ? 0 : i < 180 ? 1 : 2).toArray();
        Sample sample = Sample.of(
                        line,
                        IntStream.range(0, 200)
                                .mapToObj(i -> new double[] {100 * labels[i] + noise[i]})
                                .toList())
                .withLabels(labels)
                .withWeights(Arrays.stream(labels)
                        .mapToDouble(label -> new double[] {0.003, 0.001, 0}[label])
                        .toArray());
        assertThat(plugins.estimator(estimator)
                        .fit(sample, plugins.frame(line), 0)
                        .mixture()
                        .weights())
                .containsExactly(new double[] {0.75, 0.25}, within(1e-9));
    }

    @Test
    void ledoitWolfAgreesWithScikitLearn() {
        List<double[]> centred = List.of(
                new double[] {3, 1, 0},
                new double[] {-3, -1, 1},
                new double[] {2, 1, -1},
                new double[] {-2, 0, 0},
                new double[] {4, 0, 1},
                new double[] {-4, -1, -1});
        Covariance shrunk = Shrinkage.LEDOIT_WOLF.covariance(centred, Vectors.filled(6, 1));
        // sklearn.covariance.ledoit_wolf_shrinkage
        assertThat(shrunk.noise() * 3 / shrunk.trace()).isCloseTo(0.11930136175251627, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gaussian:shrinkage=oas",
                "gaussian:shrinkage=ledoit-wolf",
                "em:k=1,covariance=full,shrinkage=oas"
            })
    void shrinkageStaysLowRankGivesADensityAndNearsTheTruth(String estimator) {
        Trivialization frame = plugins.frame(Sphere.of(60));
        GaussianMixture truth = Simulation.separated(frame, 1, Randoms.stream(2, 1));
        Sample sample = truth.sample(15, 0);
        GaussianMixture plain =
                plugins.estimator("gaussian").fit(sample, frame, 0).mixture();
        GaussianMixture shrunk =
                plugins.estimator(estimator).fit(sample, frame, 0).mixture();
        assertThat(plain.components().get(0).covariance().rank()).isEqualTo(14);
        assertThat(shrunk.components().get(0).covariance().factor().length).isLessThanOrEqualTo(15);
        assertThatThrownBy(() -> plain.density().logPdf(sample.points().get(0))).hasMessageContaining("shrinkage");
        assertThat(shrunk.density().logPdf(truth.sample(1, 9).points().get(0))).isFinite();
        assertThat(MixtureWasserstein.distance(shrunk, truth)).isLessThan(MixtureWasserstein.distance(plain, truth));
    }

    @Test
    void aDensityIntegratesToOneAndAssignsNewPoints() {
        Trivialization frame = plugins.frame(LieGroups.euclidean(2));
        GaussianMixture mixture = Simulation.separated(frame, 3, Randoms.stream(3, 1));
        MixtureDensity density = mixture.density();
        double integral = IntStream.range(0, 200 * 200)
                .mapToDouble(i -> Math.exp(density.logPdf(
                        new double[] {-2.5 + 0.025 * Math.floorDiv(i, 200), -2.5 + 0.025 * (i % 200)})))
                .sum();
        assertThat(integral * 0.025 * 0.025).isCloseTo(1, within(1e-9));
        Sample fresh = mixture.sample(100, 1);
        assertThat(fresh.points().stream().mapToInt(density::assign).toArray())
                .isEqualTo(fresh.labels().orElseThrow());
    }
}
