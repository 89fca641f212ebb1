package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Regression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quick versions of the calibration: no change is found in noise, and a user is told what is noise. */
class TrustTest {
    private static final Trivialization FRAME =
            Plugins.installed().frame(Plugins.installed().manifold("euclidean:dim=15"));
    private static final EDivisive QUICK = EDivisive.defaults().withPermutations(59);
    private static final Settings GAUSSIAN =
            Settings.of("euclidean").withEstimator("gaussian").withChangePoints(QUICK);

    private static List<Sample> series(int length, IntUnaryOperator size, IntToDoubleFunction shift, long seed) {
        return IntStream.range(0, length)
                .mapToObj(t -> GaussianMixture.of(
                                FRAME,
                                Gaussian.of(Vectors.filled(15, shift.applyAsDouble(t)), Covariance.spherical(15, 1)))
                        .sample(size.applyAsInt(t), Randoms.stream(seed, t).nextLong()))
                .toList();
    }

    private static List<Population> named(List<Sample> samples) {
        return IntStream.range(0, samples.size())
                .mapToObj(t -> Population.ofSample("t" + t, samples.get(t)))
                .toList();
    }

    private static long alarms(Settings settings, int runs) {
        return IntStream.range(0, runs)
                .filter(run -> Study.of(settings.withSeed(run))
                                .findChanges(series(20, t -> 8 + 4 * t, t -> 0, run), FRAME)
                                .segmentation()
                                .boundaries()
                                .length
                        > 0)
                .count();
    }

    /** At a true rate of 5%, more than 3 alarms in 20 has a chance below 2%. */
    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "kmeans:k=2,restarts=1", "em:k=1", "kmodes", "shared"})
    void sizesThatGrowTenfoldAreNoChange(String estimator) {
        assertThat(alarms(GAUSSIAN.withEstimator(estimator), 20)).isLessThanOrEqualTo(3);
    }

    @Test
    void thePapersTestFindsTheTrendInSize() {
        assertThat(alarms(GAUSSIAN.withEqualSizes(false).withChangePoints(QUICK.withBlock(1)), 10))
                .isGreaterThanOrEqualTo(8);
    }

    @Test
    void aTinyPopulationIsLeftOutAndKeepsItsPlaceInTheSeries() {
        Analysis analysis = Study.of(GAUSSIAN.withResamples(50))
                .analyze(named(series(16, t -> t == 2 ? 3 : 30 + t, t -> t < 10 ? 0 : 1, 0)));
        assertThat(analysis.segmentation().changePoints().get(0))
                .matches(change -> change.index() == 10 && change.name().equals("t10") && change.significant());
        assertThat(analysis.intervals()).anyMatch(interval -> interval.lower() == 10 && interval.upper() == 10);
        assertThat(analysis.series().size()).hasValue(30);
        assertThat(analysis.distances().size()).isEqualTo(16);
        assertThat(analysis.warnings())
                .anyMatch(warning -> warning.startsWith("population 't2': left out of the tests"));
    }

    @Test
    void aPopulationWhoseDrawsCannotBeFittedIsLeftOut() {
        Estimator picky = (sample, frame, seed) -> {
            if (sample.size() < 25 && sample.points().get(0)[0] > 50) {
                throw new IndexOutOfBoundsException("too few");
            }
            return KMeans.of(1).fit(sample, frame, seed);
        };
        Analysis analysis = Study.of(GAUSSIAN.withEstimator(picky))
                .analyze(named(series(12, t -> 20 + t, t -> t == 11 ? 100 : 0, 0)));
        assertThat(analysis.warnings())
                .anyMatch(warning ->
                        warning.startsWith("population 't11'") && warning.contains("cannot fit subsamples of 20"));
    }

    /** Populations from one law are as far apart as the floor says, by its definition. */
    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "shared"})
    void theNoiseFloorIsTheDistanceBetweenPopulationsOfOneLaw(String estimator) {
        Study study = Study.of(GAUSSIAN.withEstimator(estimator));
        Analysis alike = study.analyze(named(series(16, t -> 100, t -> 0, 4)));
        assertThat(alike.noise().orElseThrow().floor())
                .isCloseTo(Math.sqrt(Matrices.squares(alike.distances().toArray()) / (16 * 15)), withinPercentage(15));
        assertThat(alike.warnings()).anyMatch(warning -> warning.startsWith("most of the distance is sampling noise"));

        Analysis apart = study.analyze(named(series(16, t -> 100, t -> t < 8 ? 0 : 3, 4)));
        assertThat(apart.noise().orElseThrow().share()).isLessThan(0.1);
        assertThat(apart.warnings()).noneMatch(warning -> warning.contains("noise"));
    }

    @Test
    void unitsArePermutedWhole() {
        long[] rejections = new long[2];
        for (int run = 0; run < 20; run++) {
            RandomGenerator random = Randoms.stream(run, 0);
            List<Population> dishes = Stream.of("a", "b")
                    .map(name -> Population.of(
                            name,
                            IntStream.range(0, 6)
                                    .boxed()
                                    .flatMap(dish -> {
                                        double own = random.nextGaussian();
                                        return IntStream.range(0, 8 + dish)
                                                .mapToObj(i -> Observation.of("", own + 0.3 * random.nextGaussian())
                                                        .withUnit(name + dish));
                                    })
                                    .toList()))
                    .toList();
            List<Population> cells = dishes.stream()
                    .map(each -> Population.ofValues(
                            each.name(),
                            each.observations().stream()
                                    .map(Observation::values)
                                    .toList()))
                    .toList();
            rejections[0] += Study.of(GAUSSIAN).test(dishes, 59).overall().pValue() <= 0.05 ? 1 : 0;
            rejections[1] += Study.of(GAUSSIAN).test(cells, 59).overall().pValue() <= 0.05 ? 1 : 0;
        }
        assertThat(rejections[0]).isLessThanOrEqualTo(3);
        assertThat(rejections[1]).isGreaterThan(10);
    }

    @Test
    void aRegressionWarnsWhenSizeGoesWithItsCovariate() {
        double[][] time = IntStream.range(0, 16).mapToObj(t -> new double[] {t}).toArray(double[][]::new);
        Regression growing = Regression.global(
                Study.of(GAUSSIAN)
                        .fit(named(series(16, t -> 10 + 6 * t, t -> 0, 0)))
                        .mixtures()
                        .mixtures(),
                time);
        assertThat(growing.test(99, 0).warnings())
                .singleElement()
                .asString()
                .contains("as when their sizes are smaller");
        assertThat(growing.withSizes(IntStream.range(0, 16).map(t -> 10 + 6 * t).toArray())
                        .test(99, 0)
                        .warnings())
                .singleElement()
                .asString()
                .contains("from 10 to 100");
        Regression drifting = Regression.global(
                Study.of(GAUSSIAN)
                        .fit(named(series(16, t -> 40, t -> 0.1 * t, 0)))
                        .mixtures()
                        .mixtures(),
                time);
        assertThat(drifting.test(99, 0).warnings()).isEmpty();
    }
}
