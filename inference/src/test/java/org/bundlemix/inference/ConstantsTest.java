package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.inference.internal.edivisive.SerialDependence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins the constants in the adjustment for serial dependence and in {@link Trend}, by testing what each is for. */
class ConstantsTest {
    private static final int LENGTH = 60;

    private static DistanceMatrix series(long seed, double correlation, IntToDoubleFunction mean) {
        RandomGenerator random = Randoms.stream(seed, 0);
        double[] noise = Randoms.normal(LENGTH, random);
        for (int t = 1; t < LENGTH; t++) {
            noise[t] = correlation * noise[t - 1] + Math.sqrt(1 - correlation * correlation) * noise[t];
        }
        return Series.of(LENGTH, t -> noise[t] + mean.applyAsDouble(t));
    }

    private static double shareSeenDependent(double correlation, IntToDoubleFunction mean) {
        return IntStream.range(0, 300)
                        .filter(seed -> SerialDependence.of(
                                                series(seed, correlation, mean).toArray(), new int[] {0, LENGTH})
                                        .correlation()
                                > 0)
                        .count()
                / 300.0;
    }

    @Test
    void aboutOneIndependentSeriesInTenHasEnoughEvidence() {
        assertThat(shareSeenDependent(0, t -> 0)).isBetween(0.04, 0.18);
    }

    @Test
    void aJumpIsNotTakenForDependenceNorAnOrdinaryMoveForAJump() {
        assertThat(shareSeenDependent(0, t -> t / 20 % 2 * 12)).isLessThan(0.2);
        assertThat(shareSeenDependent(0.7, t -> 0)).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0.3, 0.5, 0.7})
    void thePairsThatATestKeepsAreJustFarEnoughApartToBeUncorrelated(double seen) {
        // A low correlation may be an attenuated correlation of 0.5, which halves with each lag.
        double fall = Math.max(seen, 0.5);
        int lag = new SerialDependence(seen, 5, 1).minLag(600);
        assertThat(seen * Math.pow(fall, lag - 1)).isBetween(0.03 * fall, 0.03);
    }

    @Test
    void aDilutedCorrelationInflatesMoreThanAPlainOneAndLessThanAnUndilutedOne() {
        // The long-run variance of an AR(1) process is (1 + r) / (1 - r) times its marginal variance.
        assertThat(new SerialDependence(0.2, 5, 1).inflation(1)).isBetween(1.2 * 1.2 / 0.8, 0.8 * 1.5 / 0.5);
        assertThat(new SerialDependence(0.6, 5, 1).inflation(1)).isCloseTo(1.6 / 0.4, within(1e-12));
    }

    private static double shareCalled(Trend.Verdict verdict, IntToDoubleFunction mean) {
        EDivisive search = EDivisive.defaults().withPermutations(39);
        List<Trend.Verdict> verdicts = IntStream.range(0, 100)
                .mapToObj(seed -> {
                    DistanceMatrix distances = series(seed, 0, mean);
                    return Trend.of(distances, search.search(distances, seed)).verdict();
                })
                .filter(each -> each != Trend.Verdict.NONE)
                .toList();
        return Collections.frequency(verdicts, verdict) / (double) verdicts.size();
    }

    @Test
    void stepsPayForTheirPlacementAboutWhatItGainsThem() {
        assertThat(shareCalled(Trend.Verdict.DRIFT, t -> 2.5 * t / LENGTH)).isGreaterThan(0.85);
        assertThat(shareCalled(Trend.Verdict.STEP, t -> t < LENGTH / 2 ? 0 : 2.5))
                .isGreaterThan(0.85);
    }
}
