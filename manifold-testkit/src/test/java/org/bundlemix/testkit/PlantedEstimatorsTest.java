package org.bundlemix.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults in an estimator that the first edition lets pass, always or by chance. */
class PlantedEstimatorsTest {
    private static final Trivialization FRAME = Trivialization.parallel(new FlatSpace(), new double[3]);

    /** Two clusters: about a point that the seed draws, and about the one farthest from it. */
    private static final Estimator SOUND = (sample, frame, seed) -> {
        double[] first = sample.distancesFrom(new SplittableRandom(seed).nextInt(sample.size()));
        double[] second = sample.distancesFrom(Vectors.argMax(first));
        return Clusters.of(
                        sample,
                        IntStream.range(0, sample.size())
                                .map(i -> second[i] < first[i] ? 1 : 0)
                                .toArray())
                .fit(frame, Diagnostics.EXACT);
    };

    private static List<Law> laws(Estimator estimator) {
        return Laws.of(estimator, FRAME, Edition.SECOND);
    }

    private static Estimator withCovariances(UnaryOperator<Covariance> change) {
        return (sample, frame, seed) -> {
            Fit fit = SOUND.fit(sample, frame, seed);
            return Fit.of(
                    GaussianMixture.of(
                            frame,
                            fit.mixture().weights(),
                            fit.mixture().components().stream()
                                    .map(each -> Gaussian.of(each.mean(), change.apply(each.covariance())))
                                    .toList()),
                    fit.labels(),
                    Diagnostics.EXACT);
        };
    }

    /** Learns its components from the pooled samples, and gives each population weights of its own. */
    private static class Joint implements JointEstimator {
        @Override
        public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
            return PooledModel.of(SOUND.fit(Sample.pool(samples), frame, seed).mixture());
        }

        @Override
        public Estimator given(PooledModel model) {
            List<Gaussian> components = model.mixture().components();
            return (sample, frame, seed) -> {
                int[] labels = sample.points().stream()
                        .mapToInt(point -> Vectors.argMax(components.stream()
                                .mapToDouble(each -> -Vectors.squaredDistance(point, each.mean()))
                                .toArray()))
                        .toArray();
                double[] weights = new double[components.size()];
                IntStream.range(0, labels.length).forEach(i -> weights[labels[i]] += sample.weights()[i]);
                return Fit.of(GaussianMixture.of(frame, weights, components), labels, Diagnostics.EXACT);
            };
        }
    }

    @Test
    void soundOnesPassEveryTime() {
        Estimator fixedBandwidth = withCovariances(covariance -> Covariance.spherical(3, 0.01));
        Estimator spherical = withCovariances(covariance -> Covariance.spherical(3, covariance.trace() / 3));
        for (int run = 0; run < Verdicts.RUNS; run++) {
            assertThat(Stream.of(SOUND, fixedBandwidth, spherical, new Joint())
                            .flatMap(estimator -> Verdicts.failures(laws(estimator)).stream()))
                    .isEmpty();
        }
    }

    @Test
    void weightsThatAreIgnored() {
        Verdicts.assertAlwaysBroken(
                laws((sample, frame, seed) ->
                        SOUND.fit(sample.withWeights(Vectors.filled(sample.size(), 1)), frame, seed)),
                "the points' weights count",
                "Sample.weights()");
    }

    /** These values pin the law's slack of a quarter. */
    @ParameterizedTest
    @CsvSource({"2, 1", "0.5, 1", "1.4, 1", "1.25, 0"})
    void covariancesThatAreMultiplied(double multiple, int broken) {
        assertThat(Verdicts.failures(laws(withCovariances(covariance -> covariance.scaled(multiple)))))
                .hasSize(broken)
                .allMatch(failure -> failure.startsWith("the covariances are those of the points"));
    }

    @Test
    void covariancesInTheTangentSpacesBasis() {
        Estimator unframed = (sample, frame, seed) -> {
            Fit fit = SOUND.fit(sample, FRAME, seed);
            return Fit.of(
                    GaussianMixture.of(
                            frame, fit.mixture().weights(), fit.mixture().components()),
                    fit.labels(),
                    Diagnostics.EXACT);
        };
        Verdicts.assertAlwaysBroken(
                laws(unframed), "the covariances are in the frame's coordinates", "Chart.of(frame, mean)");
    }

    @Test
    void aSeedThatIsIgnored() {
        SplittableRandom elsewhere = new SplittableRandom(1);
        Verdicts.assertAlwaysBroken(
                laws((sample, frame, seed) -> SOUND.fit(sample, frame, elsewhere.nextLong())),
                "chance comes from the seed alone",
                "In fit");
    }

    @Test
    void labelsThatAreSwapped() {
        Estimator swapped = (sample, frame, seed) -> {
            Fit fit = SOUND.fit(sample, frame, seed);
            return Fit.of(
                    fit.mixture(),
                    Arrays.stream(fit.labels())
                            .map(label -> fit.mixture().size() - 1 - label)
                            .toArray(),
                    Diagnostics.EXACT);
        };
        Verdicts.assertAlwaysBroken(laws(swapped), "the labels are the components' numbers", "In fit");
    }

    @Test
    void aModelOfTheFirstPopulationAlone() {
        Joint ofTheFirst = new Joint() {
            @Override
            public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
                return super.learn(samples.subList(0, 1), frame, seed);
            }
        };
        assertThat(Verdicts.failures(Laws.of(ofTheFirst, FRAME))).isEmpty();
        Verdicts.assertAlwaysBroken(laws(ofTheFirst), "every population is learned from alike", "In learn");
    }

    @Test
    void aModelThatIsKeptInAField() {
        PooledModel[] kept = new PooledModel[1];
        Joint keeping = new Joint() {
            @Override
            public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
                kept[0] = super.learn(samples, frame, seed);
                return kept[0];
            }

            @Override
            public Estimator given(PooledModel model) {
                return super.given(kept[0]);
            }
        };
        assertThat(Verdicts.failures(Laws.of(keeping, FRAME))).isEmpty();
        Verdicts.assertAlwaysBroken(
                laws(keeping), "a fit depends on the model that was given alone", "given() produces a different fit");
    }

    @Test
    void theOtherLawsOfAJointEstimatorCanFail() {
        SplittableRandom elsewhere = new SplittableRandom(1);
        Joint broken = new Joint() {
            @Override
            public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
                return super.learn(samples, frame, seed).withParameter("noise", elsewhere.nextDouble());
            }

            @Override
            public Estimator given(PooledModel model) {
                return (sample, frame, seed) -> Fit.of(
                        model.mixture(),
                        new int
                                [sample.size()
                                        / (SOUND.fit(sample, frame, seed)
                                                        .mixture()
                                                        .size()
                                                - 1)],
                        Diagnostics.EXACT);
            }
        };
        Verdicts.assertAlwaysBroken(laws(broken), "one seed gives one model", "In learn");
        Verdicts.assertAlwaysBroken(
                laws(broken), "a population that lacks a component is fitted or refused", "ArithmeticException");
    }
}
