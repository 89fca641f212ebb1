package org.bundlemix.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.CourseSearch;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.series.ChangePointQuestion;
import org.bundlemix.study.series.CourseQuestion;

/**
 * Measures how often the segmented trend ({@link Course}) of a series is correct. A series is 40 {@link Trials}
 * populations of 60 points each, unless its row in the table says otherwise.
 */
final class Courses {
    static final Trials USUAL = Trials.usual().withSize(60).withNoise(0.1, 0.05, 0.05);
    private static final Settings SHARED = Settings.of("euclidean").withEstimator("shared");
    private static final int LENGTH = 40;
    private static final double LEVEL = 0.05;

    /**
     * The number of consecutive time points in one sampling campaign. Successive campaigns start {@link
     * #BETWEEN_CAMPAIGNS} time units apart.
     */
    private static final int CAMPAIGN = 5;

    private static final int BETWEEN_CAMPAIGNS = 25;

    private Courses() {}

    static SeriesCase of(String name, int[] breaks, IntFunction<Trials> trials) {
        return new SeriesCase(
                name,
                SHARED,
                breaks,
                random -> study -> study.compare(study.fit(IntStream.range(0, LENGTH)
                        .mapToObj(t -> trials.apply(t).population(Integer.toString(t), random))
                        .toList())));
    }

    static List<SeriesCase> constant() {
        return List.of(
                of("Populations of equal size", new int[0], t -> USUAL),
                of(
                        "Populations that grow from 20 to 200 points",
                        new int[0],
                        t -> USUAL.withSize(20 + 180 * t / (LENGTH - 1))),
                of(
                        "Heavy tails with outliers",
                        new int[0],
                        t -> USUAL.withHeavyTails().withOutliers(0.01)),
                new SeriesCase(
                        "One observation at each time point",
                        Settings.of("euclidean").withEstimator("gaussian"),
                        new int[0],
                        of("", new int[0], t -> USUAL.withSize(1)).draw()));
    }

    static List<SeriesCase> changing() {
        return List.of(
                of(
                        "One cluster's share is 10%, 30%, 10% and 30%, for ten time points each",
                        new int[] {10, 20, 30}, t -> USUAL.withShare(3, t / 10 % 2 == 0 ? 0.1 : 0.3)),
                of(
                        "One cluster's share jumps from 10% to 50% for three time points",
                        new int[] {17, 20}, t -> USUAL.withShare(3, t >= 17 && t < 20 ? 0.5 : 0.1)),
                of(
                        "One cluster's share drifts from 10% to 40%",
                        new int[0], t -> USUAL.withShare(3, 0.1 + 0.3 * t / (LENGTH - 1))));
    }

    /**
     * Returns a series with no change, only AR(1) noise. The noise has standard deviation 0.4 in each log share and 0.2
     * in each coordinate or, if {@code inOneDirection}, 0.8 in the log share of the fourth type alone.
     */
    static SeriesCase wandering(double correlation, int length, boolean inCampaigns, boolean inOneDirection) {
        IntUnaryOperator time = t -> inCampaigns ? t / CAMPAIGN * BETWEEN_CAMPAIGNS + t % CAMPAIGN : t;
        return new SeriesCase(
                "r = " + correlation + ", " + length + " populations" + (inCampaigns ? " at clustered times" : "")
                        + (inOneDirection ? ", with only one cluster's share autocorrelated" : ""),
                SHARED,
                new int[0],
                random -> study -> {
                    double[] state = Randoms.normal(Trials.TYPES + 1 + Trials.DIMENSION, random);
                    List<Population> series = new ArrayList<>();
                    for (int t = 0; t < length; t++) {
                        state = Clouds.next(
                                state,
                                Math.pow(correlation, t == 0 ? 1 : time.applyAsInt(t) - time.applyAsInt(t - 1)),
                                random);
                        Trials own = inOneDirection
                                ? USUAL.withLogShifts(0, 0, 0, 0.8 * state[0], 0)
                                : USUAL.withLogShifts(Vectors.scaled(Arrays.copyOf(state, Trials.TYPES + 1), 0.4))
                                        .withShift(Vectors.scaled(
                                                Arrays.copyOfRange(state, Trials.TYPES + 1, state.length), 0.2));
                        series.add(own.population(Integer.toString(time.applyAsInt(t)), random));
                    }
                    return study.compare(study.fit(series));
                });
    }

    static void ofOrder() {
        List<SeriesCase> cases = new ArrayList<>(constant());
        SharedData.video().ifPresent(video -> {
            Sample pool = Sample.pool(video.samples());
            int[] sizes = video.samples().stream().mapToInt(Sample::size).toArray();
            cases.add(SeriesCase.ofSamples(
                    "Nanoparticle contours, shuffled among the frames of a video",
                    Settings.of(pool.manifold()).withEstimator("shared"),
                    video.frame(),
                    new int[0],
                    random -> SharedData.dealt(pool, Randoms.permutation(pool.size(), random), sizes)));
        });
        Bench.header("Series with no change", "Runs", "Exchangeability is rejected", "A break is reported");
        for (SeriesCase each : cases) {
            List<Course> runs = Calibration.runs(Calibration.RUNS, each::course);
            Bench.row(
                    each.name(),
                    runs.size(),
                    Calibration.share(runs, run -> run.order().pValue() <= LEVEL),
                    Calibration.share(runs, SeriesCase::claimsABreak));
        }
    }

    static void ofWandering() {
        List<SeriesCase> cases = new ArrayList<>();
        for (double correlation : new double[] {0.3, 0.5, 0.7}) {
            IntStream.of(20, 40, 100).forEach(length -> cases.add(wandering(correlation, length, false, false)));
            cases.add(wandering(correlation, LENGTH, true, false));
        }
        cases.add(wandering(0.7, LENGTH, false, true));
        Bench.header(
                "Series of AR(1) noise, with lag-one correlation r",
                "Runs",
                "Exchangeability is rejected",
                "A break is reported",
                "A drift is reported");
        for (SeriesCase each : cases) {
            List<Course> runs = Calibration.runs(Calibration.RUNS, each::course);
            Bench.row(
                    each.name(),
                    runs.size(),
                    Calibration.share(runs, run -> run.order().pValue() <= LEVEL),
                    Calibration.share(runs, SeriesCase::claimsABreak),
                    Calibration.share(runs, run -> run.isClaimed() && SeriesCase.isADrift(run)));
        }
    }

    static void ofChanges() {
        Bench.header(
                "True change",
                "Runs",
                "Exchangeability is rejected",
                "Fitted trend has the true form",
                "Fitted trend has the true form and is significant",
                "E-divisive finds a change");
        for (SeriesCase each : changing()) {
            List<Both> runs = Calibration.runs(Calibration.RUNS / 2, seed -> Both.of(each.compared(seed)));
            Bench.row(
                    each.name(),
                    runs.size(),
                    Calibration.share(runs, run -> run.course.order().pValue() <= LEVEL),
                    Calibration.share(runs, run -> each.isPlacedBy(run.course)),
                    Calibration.share(runs, run -> each.isPlacedBy(run.course) && run.course.isClaimed()),
                    Calibration.share(runs, Both::paperFinds));
        }
    }

    /**
     * Times E-divisive and then the search for a segmented trend on a long series with three steps, and on one with no
     * change.
     */
    static void ofLongSeries() {
        Bench.header("Populations", "Input", "E-divisive, s", "The course, s", "Ratio", "Its breaks");
        int length = 2000;
        Study study = Study.of(SHARED);
        RandomGenerator random = Calibration.data(0);
        ComparedPopulations compared = study.compare(study.fit(IntStream.range(0, length)
                .mapToObj(t ->
                        USUAL.withShare(3, 4 * t / length % 2 == 0 ? 0.1 : 0.3).population(Integer.toString(t), random))
                .toList()));
        timed(
                length,
                "Profiles and distances",
                () -> compared.ask(new ChangePointQuestion()),
                () -> compared.ask(new CourseQuestion()));
        timed(
                length,
                "A bare matrix",
                () -> EDivisive.defaults().search(compared.distances(), 0),
                () -> CourseSearch.defaults().run(compared.distances(), 0));
        ComparedPopulations steady = study.compare(study.fit(IntStream.range(0, length)
                .mapToObj(t -> USUAL.population(Integer.toString(t), random))
                .toList()));
        timed(
                length,
                "Profiles and distances, with no change",
                () -> steady.ask(new ChangePointQuestion()),
                () -> steady.ask(new CourseQuestion()));
    }

    private static void timed(int length, String input, Runnable paper, Supplier<Course> ours) {
        long start = System.nanoTime();
        paper.run();
        long between = System.nanoTime();
        Course course = ours.get();
        double first = (between - start) / 1e9;
        double second = (System.nanoTime() - between) / 1e9;
        Bench.row(
                length,
                input,
                Texts.rounded(first, 2),
                Texts.rounded(second, 2),
                Texts.rounded(second / first, 2),
                course.breaks().stream().map(Course.Break::index).toList());
    }

    /** The segmented trend of a series, together with the findings of E-divisive on the same series. */
    record Both(Course course, SeriesFindings paper) {
        static Both of(ComparedPopulations compared) {
            return new Both(
                    compared.ask(new CourseQuestion()), new ChangePointQuestion().answer(compared, ofNoInterest -> {}));
        }

        boolean paperFinds() {
            return Calibration.foundChange(paper.segmentation());
        }
    }
}
