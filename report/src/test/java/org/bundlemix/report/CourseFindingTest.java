package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.formats.Content;
import org.bundlemix.inference.Course;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.junit.jupiter.api.Test;

class CourseFindingTest {
    private static final List<String> NAMES =
            IntStream.range(0, 24).mapToObj(t -> "day " + t).toList();

    private static String told(double order, Course.Shape shape, double wandering, int... places) {
        List<Course.Break> breaks = IntStream.range(0, places.length)
                .mapToObj(b -> new Course.Break(
                        places[b], NAMES.get(places[b]), places[b] - 1, places[b], (b + 1) % 2, List.of()))
                .toList();
        return Report.finding(
                new Course(
                        new Course.Order(order, Map.of(View.MEANS, order)),
                        shape,
                        breaks,
                        wandering,
                        wandering <= 0.05,
                        false,
                        List.of(),
                        List.of(),
                        IntStream.range(0, 24).mapToObj(t -> (double) t).toList(),
                        List.of()),
                NAMES,
                0.05);
    }

    @Test
    void noChangeIsSaidOnlyIfTheOrderDoesNotMatterAndBreaksOnlyIfWanderingCouldNotMakeThem() {
        assertThat(told(0.3, Course.Shape.CONSTANT, 1)).contains("no significant change");
        assertThat(told(0.3, Course.Shape.STEPS, 0.3, 8))
                .contains("no significant change", "requested break falls at day 8");
        assertThat(told(0.01, Course.Shape.WANDERING, 0.4))
                .contains("is not exchangeable", "no break or drift can be distinguished")
                .doesNotContain("no significant");
        assertThat(told(0.01, Course.Shape.STEPS, 0.2, 8))
                .contains("a break at day 8 describes it best, but autocorrelated noise could")
                .doesNotContain("changes at");
        assertThat(told(0.01, Course.Shape.STEPS, 0.01, 8))
                .contains("changes at day 8 (p = 0.01; 95% interval day 7 to day 8)");
        assertThat(told(0.01, Course.Shape.STEPS, 0.01, 8, 16))
                .contains("at day 8 and day 16", "its segments are A, B, A");
    }

    @Test
    void oneObservationATimePointHasItsDriftNamedAndDrawn() throws IOException {
        RandomGenerator random = Randoms.stream(0, 0);
        Analysis analysis = Study.of(Settings.of("euclidean"))
                .analyze(IntStream.range(0, 24)
                        .mapToObj(t -> Population.ofRows(
                                NAMES.get(t), new double[] {random.nextGaussian(), t + random.nextGaussian()}, 2))
                        .toList());
        assertThat(Report.finding(analysis))
                .containsPattern(
                        "drifts steadily .* x2 rises from [0-2].\\d over day 0 through day 3 to 2[0-2].\\d over day 20 through day 23");
        Map<String, Content> files = ResultFiles.of(analysis, Map.of(), Map.of());
        assertThat(Pages.words(files.get("report.html").text()))
                .containsSubsequence("class=\"lead\"", "data-kind=\"course\"", "fitted trend", "E-divisive", "Methods");
        assertThat(ResultFilesTest.json(files.get("result.json").text())
                        .at("/course/drift/0/coordinate")
                        .asText())
                .isEqualTo("x2");
    }

    private static Analysis ofMeans(IntToDoubleFunction mean, int size) {
        return Study.of(Settings.of("euclidean").withEstimator("gaussian"))
                .analyze(IntStream.range(0, 36)
                        .mapToObj(t -> Population.ofRows(
                                "" + t,
                                Arrays.stream(Randoms.normal(size, Randoms.stream(0, t)))
                                        .map(z -> z + mean.applyAsDouble(t))
                                        .toArray(),
                                1))
                        .toList());
    }

    @Test
    void aTrendWithNoJumpIsToldByItsForm() {
        assertThat(Map.<String, IntToDoubleFunction>of(
                        "changes gradually and levels off", t -> 4 * (1 - Math.exp(-t / 6.0)),
                        "is level at first, and then changes gradually", t -> 4 * Math.exp((t - 35) / 6.0),
                        "passes gradually from one level to another", t -> 4 / (1 + Math.exp(6 - t / 3.0)),
                        "changes gradually and turns back", t -> 4 * Math.sin(Math.PI * t / 35),
                        "levels off at 1", t -> Math.min(t, 15)))
                .allSatisfy((form, mean) ->
                        assertThat(Report.finding(ofMeans(mean, 30))).contains("populations " + form, "x1 rises"));
    }

    @Test
    void eachJumpIsToldAtItsOwnBreakAndBeforeAnyDrift() {
        assertThat(Report.finding(ofMeans(t -> t < 10 ? 0 : t < 25 ? 1 : -4, 30)))
                .containsSubsequence("changes at 10 and 25", "At 10, x1 rises", "At 25, x1 falls");
        assertThat(Report.finding(ofMeans(t -> 0.1 * t - (t < 20 ? 0 : 3), 30)))
                .containsSubsequence("changes at 20", "): x1 falls", "Within a segment, x1 rises");
    }

    @Test
    void aCycleIsToldByItsRangeAndALoneOutlierInAWarning() {
        assertThat(Report.finding(ofMeans(t -> 1.5 * Math.sin(Math.PI * t / 4), 30)))
                .containsPattern("is not exchangeable .* x1 ranges between -1.\\d at \\d+ and [12].\\d at");
        assertThat(ofMeans(t -> t == 20 ? 4 : 0, 30).warnings()).anyMatch(warning -> warning.contains("'20' lies"));
        assertThat(ofMeans(t -> 0, 30).warnings()).noneMatch(warning -> warning.contains("from all others"));
    }

    /** The middles of the first and the last sixth are 30 steps of 0.14 apart. */
    @Test
    void anAngleIsFollowedMoreThanHalfwayRound() {
        Analysis analysis = Study.of(Settings.of("torus").withEstimator("gaussian"))
                .analyze(IntStream.range(0, 36)
                        .mapToObj(t -> Population.ofRows(
                                "" + t,
                                Arrays.stream(Randoms.normal(30, Randoms.stream(0, t)))
                                        .map(z -> (0.3 * z + 4 + 0.14 * t) % (2 * Math.PI))
                                        .toArray(),
                                1))
                        .toList());
        assertThat(Report.finding(analysis)).contains("drifts steadily", "(by 4.2 rad", "followed through");
    }

    @Test
    void singleObservationsInTwoClustersAreToldByTheirValuesAndNotAsTypes() {
        Analysis analysis = Study.of(Settings.of("euclidean"))
                .analyze(IntStream.range(0, 200)
                        .mapToObj(t -> Population.ofRows(
                                "" + t, new double[] {Randoms.stream(0, t).nextGaussian() + (t < 90 ? 0 : 20)}, 1))
                        .toList());
        assertThat(analysis.compared().profiles().types()).hasSize(1);
        assertThat(Report.finding(analysis))
                .contains("changes at 90", "x1 rises")
                .doesNotContain("share");
    }

    @Test
    void aFallAndARiseAreEachToldWithinTheirSegment() {
        Analysis analysis = Study.of(Settings.of("euclidean"))
                .analyze(IntStream.range(0, 24)
                        .mapToObj(t -> Population.ofRows(
                                "" + t,
                                Arrays.stream(Randoms.normal(30, Randoms.stream(4, t)))
                                        .map(z -> z + Math.abs(t - 11.5))
                                        .toArray(),
                                1))
                        .toList());
        assertThat(Report.rows(analysis))
                .filteredOn(row -> row.term().equals("drift")
                        && row.type().isEmpty()
                        && row.statistic().equals("mean"))
                .extracting(row -> (int) Math.signum(row.change()) * (Math.abs(row.change()) > 8 ? 1 : 0))
                .containsExactly(-1, 1);
    }
}
