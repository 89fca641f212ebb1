package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** On every geometry and for every question, each row's numbers are those of the user's own table, and its sentence says what they say. */
class TrueSentencesTest {
    private static final String SPREAD = "distance from the group's mean";
    private static final int COUNT = 18;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    enum Asked {
        SPECIMENS,
        GROUPS,
        INTERACTION,
        COVARIATE,
        BREAK,
        DRIFT
    }

    static Stream<Arguments> cases() {
        return PlainGeometry.all().stream()
                .flatMap(geometry -> Stream.of(Asked.values()).map(asked -> Arguments.of(geometry, asked)));
    }

    private static String drug(int row) {
        return row < 8 ? "control" : "drug";
    }

    private static String site(int row) {
        return row % 2 == 0 ? "north" : "south";
    }

    private static double effect(Asked asked, int row) {
        return asked == Asked.DRIFT
                ? row / (COUNT - 1.0)
                : row < 8 || (asked == Asked.INTERACTION && row % 2 == 0) ? 0 : 1;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void eachRowIsTrueOfTheInput(PlainGeometry geometry, Asked asked) {
        Random random = new Random(geometry.spec().hashCode() + asked.name().hashCode());
        List<List<double[]>> replicates = IntStream.range(0, COUNT)
                .mapToObj(row -> Stream.generate(() -> geometry.draw().apply(effect(asked, row), random))
                        .limit(asked == Asked.SPECIMENS ? 1 : 12 + random.nextInt(12))
                        .toList())
                .toList();
        Analysis analysis = analysis(geometry, asked, replicates);
        List<FindingRow> rows = Report.rows(analysis);
        assertThat(Report.finding(analysis))
                .contains(rows.get(0).sentence().replaceFirst("^(not significant|no significant interaction): ", ""));
        assertThat(Report.of(analysis).text()).doesNotContain("NaN", "tangent 1");

        // The spread between replicates is in the manifold's coordinates, which are the input's only in plain flat
        // space.
        // Beside an interaction, the main effects are marginal means, which have a test of their own.
        List<FindingRow> plain = rows.stream()
                .filter(row -> asked != Asked.INTERACTION || row.term().contains(":"))
                .filter(row -> !row.measure().equals(SPREAD) || geometry.spec().equals("euclidean"))
                .toList();
        assertThat(plain).isNotEmpty();
        for (FindingRow row : plain) {
            List<List<double[]>> from = side(row, false, replicates, analysis);
            List<List<double[]>> to = side(row, true, replicates, analysis);
            requireSummary(row, row.from(), summary(row, geometry, from, from, side(row, false, replicates)), geometry);
            requireSummary(row, row.to(), summary(row, geometry, to, from, side(row, true, replicates)), geometry);
        }
        rows.forEach(TrueSentencesTest::requireItsNumbers);
    }

    private static Analysis analysis(PlainGeometry geometry, Asked asked, List<List<double[]>> replicates) {
        List<String> names =
                IntStream.range(0, COUNT).mapToObj(Integer::toString).toList();
        Sheet sheet = Sheet.of("sheet", names)
                .withFactor(
                        "drug",
                        IntStream.range(0, COUNT)
                                .mapToObj(TrueSentencesTest::drug)
                                .toList())
                .withFactor(
                        "site",
                        IntStream.range(0, COUNT)
                                .mapToObj(TrueSentencesTest::site)
                                .toList())
                .withCovariate(
                        "dose",
                        IntStream.range(0, COUNT)
                                .mapToDouble(row -> row < 8 ? 2 : 5)
                                .toArray());
        Settings settings = Settings.of(geometry.spec())
                .withEstimator("gaussian")
                .withChangePoints(EDivisive.defaults().withPermutations(39));
        Function<String, Settings> design =
                terms -> settings.withDesign(Anova.of(sheet, terms).withPermutations(39));
        List<Population> populations = asked == Asked.SPECIMENS
                ? List.of(Population.ofValues(
                        "all", replicates.stream().flatMap(List::stream).toList()))
                : IntStream.range(0, COUNT)
                        .mapToObj(row -> Population.ofValues(names.get(row), replicates.get(row)))
                        .toList();
        return Study.of(
                        switch (asked) {
                            case SPECIMENS -> design.apply("drug").withQuestion(Question.Kind.SPECIMENS);
                            case GROUPS -> design.apply("drug");
                            case INTERACTION -> design.apply("site*drug");
                            case COVARIATE -> design.apply("dose");
                            case BREAK, DRIFT -> settings;
                        })
                .analyze(populations.stream()
                        .map(each -> each.withNotation(geometry.notation()))
                        .toList());
    }

    /** Reads which replicates a side is from the row itself. */
    private static int[] members(FindingRow row, boolean isSecond) {
        String name = isSecond ? row.level() : row.against();
        if (row.term().equals("break") || row.term().equals("drift")) {
            MatchResult range = Pattern.compile("in populations? (\\d+)(?:–(\\d+))?")
                    .matcher(row.sentence())
                    .results()
                    .toList()
                    .get(isSecond ? 1 : 0);
            return IntStream.rangeClosed(
                            Integer.parseInt(range.group(1)),
                            Integer.parseInt(range.group(range.group(2) == null ? 1 : 2)))
                    .toArray();
        }
        return IntStream.range(0, COUNT)
                .filter(i -> List.of(drug(i), site(i) + ", " + drug(i), i < 8 ? "2" : "5")
                        .contains(name))
                .toArray();
    }

    private static List<List<double[]>> side(FindingRow row, boolean isSecond, List<List<double[]>> replicates) {
        return Arrays.stream(members(row, isSecond)).mapToObj(replicates::get).toList();
    }

    /** Keeps the observations of the row's type, as found-types.csv lists them. */
    private static List<List<double[]>> side(
            FindingRow row, boolean isSecond, List<List<double[]>> replicates, Analysis analysis) {
        return Arrays.stream(members(row, isSecond))
                .mapToObj(p -> IntStream.range(0, replicates.get(p).size())
                        .filter(i -> row.type().isEmpty()
                                || analysis.fitted()
                                        .orElseThrow()
                                        .traits()
                                        .get(p)
                                        .types()
                                        .get(i)
                                        .equals(row.type()))
                        .mapToObj(replicates.get(p)::get)
                        .toList())
                .toList();
    }

    private static double summary(
            FindingRow row,
            PlainGeometry geometry,
            List<List<double[]>> side,
            List<List<double[]>> start,
            List<List<double[]>> whole) {
        if (row.measure().equals("share")) {
            return IntStream.range(0, side.size())
                    .mapToDouble(p -> 100.0 * side.get(p).size() / whole.get(p).size())
                    .average()
                    .orElseThrow();
        }
        if (row.measure().equals(SPREAD)) {
            List<double[]> means = side.stream().map(TrueSentencesTest::mean).toList();
            return Math.exp(means.stream()
                    .mapToDouble(own ->
                            Math.log(Vectors.squaredDistance(own, mean(means)) * side.size() / (side.size() - 1)) / 2)
                    .average()
                    .orElseThrow());
        }
        UnaryOperator<List<List<double[]>>> present =
                all -> all.stream().filter(own -> !own.isEmpty()).toList();
        assertThat(geometry.measures()).containsKey(row.measure());
        return geometry.measures().get(row.measure()).of(present.apply(side), present.apply(start));
    }

    private static double[] mean(List<double[]> points) {
        return Vectors.combination(points, Vectors.filled(points.size(), 1.0 / points.size()));
    }

    private static void requireSummary(FindingRow row, double told, double plain, PlainGeometry geometry) {
        double turn = row.unit().equals("degrees")
                ? 360
                : row.unit().equals("radians") ? 2 * Math.PI : Double.POSITIVE_INFINITY;
        double scale = row.unit().startsWith("% of") ? 50 : Math.max(1, Math.abs(plain));
        assertThat(Math.IEEEremainder(told - plain, turn))
                .as("%s against %s", row, plain)
                .isCloseTo(0, within(geometry.tolerance() * scale));
    }

    private static void requireItsNumbers(FindingRow row) {
        for (double value : new double[] {row.from(), row.to()}) {
            assertThat(NUMBER.matcher(row.sentence()).results().map(found -> new BigDecimal(found.group())))
                    .as(row.toString())
                    .anyMatch(shown -> Math.abs(shown.doubleValue() - value)
                                    <= 0.5001 * shown.ulp().doubleValue()
                            && Math.abs(shown.doubleValue() - value)
                                    <= 0.06 * Math.max(Math.abs(row.from()), Math.abs(row.to())));
        }
        assertThat(row.change()).isBetween(row.lower(), row.upper());
        if (!row.sentence().contains(" turns from")
                && !List.of("degrees", "radians").contains(row.unit())) {
            assertThat(row.change())
                    .isCloseTo(
                            row.scale().equals("ratio") ? row.to() / row.from() : row.to() - row.from(),
                            within(1e-9 * (1 + Math.abs(row.change()))));
        }
        assertThat(row.sentence()).doesNotContain(row.to() > row.from() ? " falls " : " rises ");
        assertThat(row.sentence().matches(".* (rises|falls|turns|goes) from .*"))
                .as(row.toString())
                .isEqualTo(row.adjustedPValue() <= 0.05);
    }
}
