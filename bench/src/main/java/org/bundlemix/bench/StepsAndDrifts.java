package org.bundlemix.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Trend;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Settings;

/**
 * Measures how often the interval for a change point covers the true step, and how often steps are distinguished from
 * drifts. A series is 30 populations, each from one Gaussian on the 2-sphere with standard deviation 0.2 on each axis.
 * The mean either jumps at index 18 or moves at a constant rate.
 */
final class StepsAndDrifts {
    private static final int LENGTH = 30;
    private static final int STEP = 18;
    private static final double DEVIATION = 0.2;
    private static final Trivialization FRAME = Generated.frame("sphere:dim=2");

    /**
     * A way of generating and fitting the populations of a series.
     *
     * @param wandering the size, in within-population standard deviations, of the AR(1) noise (correlation 0.5) that is
     *     added to the mean
     */
    private record Kind(String name, String estimator, IntUnaryOperator size, double wandering) {}

    private static final Kind PLAIN = new Kind("40 points, `gaussian`", "gaussian", t -> 40, 0);
    private static final Kind SHARED = new Kind("40 points, `shared`", "shared", t -> 40, 0);
    private static final Kind GROWING =
            new Kind("40 to 100 points, `gaussian`", "gaussian", t -> 40 + 60 * t / (LENGTH - 1), 0);
    private static final Kind ALIKE =
            new Kind("40 points, `gaussian`, with autocorrelated noise", "gaussian", t -> 40, 0.25);

    private StepsAndDrifts() {}

    static List<SeriesCase> cases() {
        return List.of(
                step(PLAIN, 0.35),
                step(PLAIN, 0.5),
                step(PLAIN, 1),
                step(SHARED, 0.5),
                step(GROWING, 0.35),
                step(ALIKE, 0.8),
                step(ALIKE, 1.2),
                drift(PLAIN, 1),
                drift(PLAIN, 2),
                drift(SHARED, 1),
                drift(GROWING, 1),
                drift(ALIKE, 2));
    }

    /**
     * Prints the table. For each method, the columns after its first are computed only over the runs in which it found
     * a change.
     */
    static void run() {
        Bench.header(
                "Population size, estimator and true change in the mean",
                "Step or drift is reported correctly",
                "Break's interval covers the true step",
                "Mean width of that interval, in time points",
                "E-divisive finds a change",
                "E-divisive's interval covers the true step",
                "E-divisive's choice of step or drift is right");
        for (SeriesCase each : cases()) {
            boolean isStep = each.breaks().length > 0;
            List<Courses.Both> runs = Calibration.runs(Calibration.RUNS, seed -> Courses.Both.of(each.compared(seed)));
            List<Course.Break> ours = runs.stream()
                    .map(Courses.Both::course)
                    .filter(SeriesCase::claimsABreak)
                    .map(course -> Collections.min(
                            course.breaks(), Comparator.comparingInt(found -> Math.abs(found.index() - STEP))))
                    .toList();
            List<SeriesFindings> paper = runs.stream()
                    .filter(Courses.Both::paperFinds)
                    .map(Courses.Both::paper)
                    .toList();
            List<ChangeInterval> first = paper.stream()
                    .flatMap(run -> run.intervals().stream()
                            .filter(interval -> interval.index()
                                    == run.segmentation().changePoints().get(0).index()))
                    .toList();
            Bench.row(
                    each.name(),
                    Calibration.share(
                            runs,
                            run -> isStep
                                    ? SeriesCase.claimsABreak(run.course())
                                    : run.course().isClaimed() && SeriesCase.isADrift(run.course())),
                    isStep ? Calibration.share(ours, found -> found.lower() <= STEP && STEP <= found.upper()) : "",
                    isStep
                            ? Texts.rounded(
                                    ours.stream()
                                            .mapToInt(found -> found.upper() - found.lower() + 1)
                                            .average()
                                            .orElse(0),
                                    2)
                            : "",
                    Calibration.share(runs, Courses.Both::paperFinds),
                    isStep
                            ? Calibration.share(first, interval -> interval.lower() <= STEP && STEP <= interval.upper())
                            : "",
                    Calibration.share(
                            paper,
                            run -> run.trend().verdict() == (isStep ? Trend.Verdict.STEP : Trend.Verdict.DRIFT)));
        }
    }

    private static SeriesCase step(Kind kind, double size) {
        return of(kind, "a step of " + Texts.exact(size) + " SD", new int[] {STEP}, t -> t < STEP ? 0 : size);
    }

    private static SeriesCase drift(Kind kind, double size) {
        return of(kind, "a total drift of " + Texts.exact(size) + " SD", new int[0], t -> size * t / (LENGTH - 1));
    }

    private static SeriesCase of(Kind kind, String truth, int[] breaks, IntToDoubleFunction shift) {
        Chart chart = Chart.of(FRAME, FRAME.manifold().origin());
        return SeriesCase.ofSamples(
                kind.name + ": " + truth,
                Settings.of("sphere").withEstimator(kind.estimator).withResamples(breaks.length > 0 ? 200 : 0),
                FRAME,
                breaks,
                random -> {
                    List<Sample> series = new ArrayList<>();
                    double[] wander = Randoms.normal(2, random);
                    for (int t = 0; t < LENGTH; t++) {
                        wander = Clouds.next(wander, 0.5, random);
                        double[] mean = chart.point(Vectors.scaled(
                                Vectors.sum(new double[] {shift.applyAsDouble(t), 0}, kind.wandering, wander),
                                DEVIATION));
                        series.add(GaussianMixture.of(
                                        FRAME, Gaussian.of(mean, Covariance.spherical(2, DEVIATION * DEVIATION)))
                                .sample(kind.size.applyAsInt(t), random.nextLong()));
                    }
                    return series;
                });
    }
}
