package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.series.Ar1Noise;
import org.bundlemix.inference.internal.series.Segmenter;
import org.bundlemix.inference.internal.series.Segments;
import org.bundlemix.inference.internal.series.Signal;
import org.bundlemix.inference.internal.series.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CourseSearchTest {
    private static final CourseSearch SEARCH = CourseSearch.defaults().withPermutations(99);

    /** Returns six columns of AR(1) noise with the given autocorrelation, with the signal added to the first. */
    private static Profiles series(int length, IntToDoubleFunction signal, double correlation, long seed) {
        RandomGenerator random = Randoms.stream(seed, -1);
        return Replicates.of(IntStream.range(0, 6)
                .mapToObj(j -> {
                    double[] values = Randoms.normal(length, random);
                    IntStream.range(1, length)
                            .forEach(t -> values[t] =
                                    correlation * values[t - 1] + Math.sqrt(1 - correlation * correlation) * values[t]);
                    return Replicates.mean(
                            "x" + j,
                            IntStream.range(0, length)
                                    .mapToDouble(t -> values[t] + (j == 0 ? signal.applyAsDouble(t) : 0))
                                    .toArray());
                })
                .toList());
    }

    private static Course run(CourseSearch search, Profiles profiles, long seed) {
        return search.run(new Evidence(profiles, Optional.empty()), seed);
    }

    private static long in100(int length, IntToDoubleFunction signal, double correlation, Predicate<Course> outcome) {
        return LongStream.range(0, 100)
                .filter(seed -> outcome.test(run(SEARCH, series(length, signal, correlation, seed), seed)))
                .count();
    }

    private static boolean claimsABreak(Course course) {
        return course.isClaimed() && !course.breaks().isEmpty();
    }

    private static List<Integer> breakIndices(Course course) {
        return course.breaks().stream().map(Course.Break::index).toList();
    }

    @Test
    void exchangeabilityOfAConstantSeriesIsSeldomRejected() {
        assertThat(in100(30, t -> 0, 0, course -> course.shape() != Course.Shape.CONSTANT))
                .isBetween(1L, 10L);
    }

    /** These bound the prior probability of autocorrelation from both sides. */
    @Test
    void autocorrelatedNoiseIsSeldomABreakAndAFaintStepStillIs() {
        assertThat(in100(20, t -> 0, 0.6, CourseSearchTest::claimsABreak)).isLessThanOrEqualTo(12);
        assertThat(in100(40, t -> 0, 0.7, course -> course.shape() == Course.Shape.CONSTANT))
                .isZero();
        assertThat(in100(30, t -> t < 18 ? 0 : 2.2, 0, CourseSearchTest::claimsABreak))
                .isGreaterThanOrEqualTo(80);
    }

    /**
     * These pin the BIC penalty of a break: a smaller one cuts a drift into steps, and a larger one mistakes steps for
     * autocorrelated noise.
     */
    @Test
    void stepsBurstsAndDriftsAreToldApart() {
        assertThat(in100(
                        40,
                        t -> t * 5.0 / 40,
                        0,
                        course -> course.shape() == Course.Shape.LINES
                                && course.breaks().isEmpty()))
                .isGreaterThanOrEqualTo(88);
        assertThat(in100(40, t -> t / 10 % 2 * 4, 0, course -> course.breaks().size() == 3))
                .isGreaterThanOrEqualTo(80);
        assertThat(in100(
                        40,
                        t -> t >= 17 && t < 20 ? 7 : 0,
                        0,
                        course -> breakIndices(course).equals(List.of(17, 20))))
                .isGreaterThanOrEqualTo(85);
    }

    /** Together with the tests above, these pin the BIC penalty of a curve and its fastest permitted rise. */
    @Test
    void smoothCurvesAreSeldomGivenABreak() {
        assertThat(Stream.<IntToDoubleFunction>of(
                        t -> 8 * (1 - Math.exp(-t / 8.0)),
                        t -> 30.0 * t / (t + 5),
                        t -> 20 / (1 + Math.exp(5 - t / 4.0)),
                        t -> 15 * Math.sin(Math.PI * t / 39)))
                .allSatisfy(curve -> assertThat(in100(
                                40,
                                curve,
                                0,
                                course -> course.isClaimed() && course.breaks().isEmpty()))
                        .isGreaterThanOrEqualTo(88));
    }

    @Test
    void aRandomWalkInThreeDirectionsIsSeldomGivenABreak() {
        assertThat(LongStream.range(0, 100).filter(seed -> {
                    RandomGenerator random = Randoms.stream(seed, -1);
                    List<Profiles.Column> walks = IntStream.range(0, 3)
                            .mapToObj(j -> {
                                double[] place = Randoms.normal(40, random);
                                Arrays.parallelPrefix(place, Double::sum);
                                return Replicates.mean("x" + j, Vectors.sum(place, 0.5, Randoms.normal(40, random)));
                            })
                            .toList();
                    return claimsABreak(run(SEARCH, Replicates.of(walks), seed));
                }))
                .hasSizeLessThanOrEqualTo(10);
    }

    /** The signals are the best few of 100, and BIC alone finds more breaks in their skewed noise in a quarter of these runs. */
    @Test
    void aStepAmongManyColumnsOfNoiseIsSeldomGivenASecondBreak() {
        assertThat(LongStream.range(0, 60)
                        .mapToObj(seed -> {
                            RandomGenerator random = Randoms.stream(seed, -1);
                            List<Profiles.Column> columns = IntStream.range(0, 100)
                                    .mapToObj(j -> Replicates.mean(
                                            "x" + j,
                                            IntStream.range(0, 24)
                                                    .mapToDouble(t -> -Math.log1p(-random.nextDouble())
                                                            + (j == 0 && t >= 14 ? 12 : 0))
                                                    .toArray()))
                                    .toList();
                            return run(SEARCH, Replicates.of(columns), seed);
                        })
                        .filter(course -> course.shape() == Course.Shape.STEPS
                                && breakIndices(course).equals(List.of(14))))
                .hasSizeGreaterThanOrEqualTo(55);
    }

    @ParameterizedTest
    @ValueSource(strings = {"step", "lines", "line", "parabola"})
    void oneCoordinateHasRsBreaksAndTrend(String name) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode file = json.readTree(CourseSearchTest.class.getResourceAsStream("/series.json"));
        JsonNode answer = file.at("/cases/" + name);
        Offset<Double> tolerance = within(file.get("tolerance").asDouble());
        double[] y = json.treeToValue(answer.get("y"), double[].class);
        Course course = run(SEARCH, Replicates.of(List.of(Replicates.mean("y", y))), 0);
        assertThat(breakIndices(course)).containsExactly(json.treeToValue(answer.get("breaks"), Integer[].class));
        assertThat(course.trend(y)).containsExactly(json.treeToValue(answer.get("fitted"), double[].class), tolerance);
        if (answer.has("effect")) {
            Effect step = Effect.among(course.breaks().get(0).differences()).get(0);
            assertThat(step.change()).isCloseTo(answer.get("effect").asDouble(), tolerance);
            assertThat(new double[] {step.lower(), step.upper()})
                    .containsExactly(json.treeToValue(answer.get("interval"), double[].class), tolerance);
        }
    }

    @Test
    void aHugeStepInTheMiddleOfEightIsFound() {
        assertThat(LongStream.range(0, 20)
                        .mapToObj(seed -> run(CourseSearch.defaults(), series(8, t -> t < 4 ? 0 : 30, 0, seed), seed))
                        .filter(course -> course.order().pValue() <= 0.05
                                && breakIndices(course).equals(List.of(4))))
                .hasSizeGreaterThanOrEqualTo(18);
    }

    @Test
    void linesThatAreAskedForAreNoCurvesAndNeedlessBreaksAreWarnedOf() {
        Profiles step = series(40, t -> t < 17 ? 0 : 6, 0, 0);
        assertThat(breakIndices(run(SEARCH.withLines(), step, 0))).containsExactly(17);
        assertThat(run(SEARCH.withChanges(3), step, 0).warnings())
                .singleElement()
                .asString()
                .contains("fewer breaks has a better BIC");
        assertThat(run(SEARCH.withChanges(1), step, 0).warnings()).isEmpty();
    }

    @Test
    void aBreaksIntervalCoversIt() {
        assertThat(in100(
                        30,
                        t -> t < 18 ? 0 : 2.5,
                        0,
                        course -> course.breaks().stream()
                                .anyMatch(at -> at.lower() <= 18 && 18 <= at.upper() && at.upper() - at.lower() < 10)))
                .isGreaterThanOrEqualTo(85);
    }

    @Test
    void aSegmentThatReturnsIsInTheSameStateAndEachBreakSaysWhatDiffers() {
        double[] levels = {0, 8, 0, -8};
        Course course = run(SEARCH, series(48, t -> levels[t / 12], 0, 0), 0);
        assertThat(course.breaks())
                .extracting(Course.Break::index, Course.Break::state)
                .containsExactly(tuple(12, 1), tuple(24, 0), tuple(36, 2));
        Difference first = course.breaks().get(1).differences().get(0);
        assertThat(first.column().coordinate()).isEqualTo("x0");
        assertThat(in100(
                        48,
                        t -> levels[t / 12],
                        0,
                        each -> each.breaks().stream()
                                .filter(at -> at.index() == 24)
                                .map(at -> at.differences().get(0))
                                .anyMatch(fall -> fall.lower() <= -8 && -8 <= fall.upper())))
                .isGreaterThanOrEqualTo(88);
        assertThat(course.fitted(first.column().values())[20]).isCloseTo(8, within(0.9));
    }

    /** With the test above, this pins the level at which two states differ. */
    @Test
    void aSegmentThatOnlyComesNearAnEarlierOneIsANewState() {
        double[] levels = {0, 10, 2.5};
        assertThat(run(SEARCH, series(48, t -> levels[t / 16], 0, 0), 0).breaks())
                .extracting(Course.Break::index, Course.Break::state)
                .containsExactly(tuple(16, 1), tuple(32, 2));
    }

    /** This pins that several signals are followed. */
    @Test
    void burstsInDifferentColumnsAreEachFound() {
        RandomGenerator random = Randoms.stream(0, -1);
        Profiles profiles = Replicates.of(IntStream.range(0, 4)
                .mapToObj(j -> Replicates.mean(
                        "x" + j,
                        IntStream.range(0, 90)
                                .mapToDouble(t -> random.nextGaussian() + (t / 10 == 2 * j + 1 ? 12 : 0))
                                .toArray()))
                .toList());
        assertThat(breakIndices(run(SEARCH, profiles, 0))).containsExactly(10, 20, 30, 40, 50, 60, 70, 80);
    }

    @Test
    void aGivenNumberOfLinesFindsTheTeethOfASawAndTheirJumps() {
        Course course = run(SEARCH.withChanges(3).withLines(), series(48, t -> 2 * (t % 12), 0, 0), 0);
        assertThat(breakIndices(course)).containsExactly(12, 24, 36);
        assertThat(course.isClaimed()).isTrue();
        assertThat(course.breaks().get(0).differences().get(0).effect()).isCloseTo(-24, within(2.5));
        assertThatThrownBy(() -> run(SEARCH.withChanges(5), series(10, t -> 0, 0, 0), 0))
                .hasMessageContaining("room for 4");
    }

    @Test
    void theSegmenterFindsWhatTryingEveryPairOfBreaksDoes() {
        RandomGenerator random = Randoms.stream(0, 0);
        double[] times = random.doubles(14).sorted().toArray();
        Signal signal = new Signal(
                Randoms.normal(14, random), random.doubles(14, 0.2, 2).toArray());
        for (boolean slope : new boolean[] {false, true}) {
            int shortest = slope ? 3 : 2;
            Segments best = IntStream.range(shortest, 14)
                    .boxed()
                    .flatMap(a -> IntStream.rangeClosed(a + shortest, 14 - shortest)
                            .mapToObj(b -> new Segments(new int[] {a, b}, slope)))
                    .min(Comparator.comparingDouble(each -> Vectors.norm(signal.residuals(each, times))))
                    .orElseThrow();
            assertThat(new Segmenter(List.of(signal), new double[] {1}, times, slope)
                            .best(2, Indices.all(15))
                            .get(2)
                            .breaks())
                    .isEqualTo(best.breaks());
        }
    }

    /** The determinant and the quadratic form of two values are those of their 2 by 2 covariance. */
    @Test
    void theFilterGivesTheNormalLikelihoodAcrossAGap() {
        Ar1Noise.Filter filter = new Ar1Noise(0.6, 0.5).at(new double[] {0, 2});
        double c = 0.6 * 0.25;
        assertThat(filter.logDeterminant()).isCloseTo(Math.log(1 - c * c), within(1e-12));
        assertThat(Math.pow(Vectors.norm(filter.whitened(new double[] {1, 3})), 2))
                .isCloseTo((1 + 9 - 6 * c) / (1 - c * c), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 3 6",
                "day10 day20 day30 day60",
                "2023-11 2023-12 2024-01 2024-04",
                "2024-02-28 2024-02-29 2024-03-01 2024-03-04",
                "2020-W52 2020-W53 2021-W01 2021-W04",
                "0.5 0 -0.5 -2",
                "p1_t1 p1_t2 p1_t3 p1_t6"
            })
    void namesGiveTheTimesWithTheirGaps(String names) {
        assertThat(Times.of(List.of(names.split(" ")))).containsExactly(new double[] {0, 1, 2, 5}, within(1e-12));
    }

    @Test
    void namesThatAreNoTimesGiveEqualGaps() {
        assertThat(Stream.of("a b c", "1 5 2", "B1 B9 C1").map(names -> Times.of(List.of(names.split(" ")))))
                .allSatisfy(times -> assertThat(times).containsExactly(0, 1, 2));
    }

    @Test
    void aBareMatrixShowsAChangeOfLevelOrOfSpreadAndAConstantOneNothing() {
        double[] noise = Randoms.normal(200, Randoms.stream(0, 0));
        assertThat(breakIndices(SEARCH.run(Series.of(40, t -> noise[t] + (t < 25 ? 0 : 7)), 0)))
                .containsExactly(25);
        assertThat(SEARCH.run(Series.of(200, t -> noise[t] * (t < 100 ? 1 : 4)), 0)
                        .breaks()
                        .get(0)
                        .index())
                .isBetween(95, 108);
        assertThat(breakIndices(SEARCH.run(Series.of(30, t -> t < 12 ? 0 : 1), 0)))
                .containsExactly(12);
        assertThat(SEARCH.run(Series.of(10, t -> 0), 0).shape()).isEqualTo(Course.Shape.CONSTANT);
    }

    @Test
    void populationsAreSubsampledOnlyWhereSizeIsConfoundedWithTheOrder() {
        Profiles constant = series(30, t -> 0, 0, 1);
        Profiles moving = series(30, t -> t, 0, 0);
        Function<int[], Course.Shape> shape = sizes -> run(
                        SEARCH.withDraws(() -> new Evidence(constant, Optional.empty())),
                        Profiles.of(moving.names(), sizes, moving.columns()),
                        0)
                .shape();
        int[] growing = IntStream.range(0, 30).map(t -> 20 + 6 * t).toArray();
        assertThat(shape.apply(growing)).isEqualTo(Course.Shape.CONSTANT);
        assertThat(shape.apply(Indices.select(growing, Randoms.permutation(30, Randoms.stream(0, 0)))))
                .isEqualTo(Course.Shape.LINES);
    }
}
