package org.bundlemix.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.bundlemix.inference.TermFinding;
import org.junit.jupiter.api.Test;

/**
 * Quick versions of the simulations that calibrate the omnibus test. A count may differ from its expected value by
 * about three standard errors.
 */
class ProfileCalibrationTest {
    private static final int RUNS = 12;

    private static List<TermFinding> runs(Experiment experiment) {
        Experiment quick = new Experiment(
                experiment.name(),
                experiment.settings().withEstimator("gaussian"),
                experiment.design().withPermutations(99),
                experiment.term(),
                experiment.populations());
        return Calibration.runs(RUNS, seed -> quick.finding(quick.compared(seed)));
    }

    private static long found(Experiment experiment) {
        return runs(experiment).stream()
                .filter(run -> run.pValue() <= Experiment.LEVEL)
                .count();
    }

    @Test
    void noEffectIsSeldomFoundInAnyDesign() {
        List<Experiment> generated = ProfileLevels.generated();
        long[] alarms =
                generated.stream().mapToLong(ProfileCalibrationTest::found).toArray();
        assertThat(LongStream.of(alarms).max().orElseThrow()).isLessThanOrEqualTo(4);
        assertThat((double) LongStream.of(alarms).sum() / RUNS / generated.size())
                .isLessThanOrEqualTo(0.1);
    }

    @Test
    void effectsThatTheDistancesMissAreFound() {
        Trials usual = Trials.usual();
        Trials outlying = usual.withOutliers(0.01);
        assertThat(found(Experiment.ofGroups("", 8, usual, 8, usual.withCorrelation(0.4))))
                .isGreaterThanOrEqualTo(11);
        assertThat(found(Experiment.ofGroups("", 8, outlying, 8, outlying.withShare(3, 0.25))))
                .isGreaterThanOrEqualTo(10);
        assertThat(found(Experiment.ofGroups("", 3, usual, 3, usual.withShare(3, 0.35))))
                .isGreaterThanOrEqualTo(6);
    }

    @Test
    void aTypeThatMovesIsNamedAsThat() {
        assertThat(runs(Experiment.ofGroups(
                        "", 8, Trials.usual(), 8, Trials.usual().withShift(2, 5, 0.8))))
                .filteredOn(run -> Experiment.named(run).stream()
                        .limit(1)
                        .anyMatch(first -> first.column().name().startsWith("mean of x6 in type 3")))
                .hasSizeGreaterThanOrEqualTo(9);
    }
}
