package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.Formula;
import org.bundlemix.inference.internal.design.TermTestPlan;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnovaTest {
    private static final Sheet SUBJECTS = sheet(24)
            .withFactor("subject", levels(24, row -> row / 3))
            .withFactor("group", levels(24, row -> row / 12))
            .withFactor("time", levels(24, row -> row % 3))
            .withFactor("number", levels(24, row -> row / 3 % 4));

    private static Sheet sheet(int rows) {
        return Sheet.of(
                "s.csv", IntStream.range(0, rows).mapToObj(Integer::toString).toList());
    }

    private static List<String> levels(int rows, IntUnaryOperator level) {
        return IntStream.range(0, rows)
                .mapToObj(row -> "L" + level.applyAsInt(row))
                .toList();
    }

    private static DistanceMatrix onALine(double... values) {
        return DistanceMatrix.ofRows(values.length, i -> j -> Math.abs(values[i] - values[j]));
    }

    /** Each subject has a strong effect of its own, and the last time may have one. */
    private static double[] repeated(long seed, double timeEffect) {
        RandomGenerator random = Randoms.stream(seed, -1);
        double[] subjects = Randoms.normal(8, random);
        return IntStream.range(0, 24)
                .mapToDouble(row -> 5 * subjects[row / 3] + (row % 3 == 2 ? timeEffect : 0) + random.nextGaussian())
                .toArray();
    }

    @Test
    void agreesWithVegan() throws IOException {
        JsonNode reference = new ObjectMapper().readTree(getClass().getResourceAsStream("/anova.json"));
        double[][] points = new ObjectMapper().convertValue(reference.get("points"), double[][].class);
        Function<String, List<String>> column = name -> reference.get("sheet").findValuesAsText(name);
        Sheet sheet = Sheet.of("anova.json", column.apply("population"))
                .withCovariate(
                        "age",
                        column.apply("age").stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray());
        for (String factor : List.of("line", "drug", "plate")) {
            sheet = sheet.withFactor(factor, column.apply(factor));
        }
        DistanceMatrix manhattan = DistanceMatrix.ofRows(
                        points.length,
                        i -> j -> Arrays.stream(Vectors.sum(points[i], -1, points[j]))
                                .map(Math::abs)
                                .sum())
                .withNames(sheet.rows());
        assertThat(reference.get("cases")).hasSize(5);
        for (JsonNode each : reference.get("cases")) {
            Anova anova = Anova.of(sheet, each.get("terms").asText())
                    .withMarginalSums(each.get("sums").asText().equals("marginal"))
                    .withPermutations(9999);
            List<AnovaTable.Term> terms = (each.has("strata")
                            ? anova.withStrata(each.get("strata").asText())
                            : anova)
                    .run(manhattan, 0)
                    .terms();
            assertThat(terms)
                    .extracting(AnovaTable.Term::name)
                    .isEqualTo(each.get("expected").findValuesAsText("name"));
            for (int t = 0; t < terms.size(); t++) {
                JsonNode expected = each.get("expected").get(t);
                assertThat(terms.get(t).df()).isEqualTo(expected.get("df").asInt());
                assertThat(terms.get(t).rSquared())
                        .isCloseTo(expected.get("rSquared").asDouble(), within(1e-9));
                assertThat(terms.get(t).f()).isCloseTo(expected.get("f").asDouble(), within(1e-9));
            }
            if (terms.size() == 1) {
                // Four standard errors of 9,999 permutations.
                assertThat(terms.get(0).pValue())
                        .isCloseTo(each.at("/expected/0/pValue").asDouble(), within(0.02));
            }
        }
    }

    /** On a line it is the classical split plot, whose F for the groups is that of the subjects' means. */
    @ParameterizedTest
    @CsvSource({"group*time, subject", "group+subject+time,", "group/number+time,"})
    void aFactorBetweenSubjectsIsTestedOnTheSubjects(String terms, String strata) {
        double[] values = repeated(1, 3);
        double[] means = IntStream.range(0, 8)
                .mapToDouble(subject ->
                        Arrays.stream(values, 3 * subject, 3 * subject + 3).sum() / 3)
                .toArray();
        double[][] halves = Matrices.rows(means, 4);
        double within = Stream.of(halves)
                        .mapToDouble(half -> Math.pow(Vectors.norm(LinearModel.centred(half)), 2))
                        .sum()
                / 6;
        double between = 2 * Math.pow((Vectors.total(halves[0]) - Vectors.total(halves[1])) / 4, 2);
        Anova anova = strata == null
                ? Anova.of(SUBJECTS, terms)
                : Anova.of(SUBJECTS, terms).withStrata(strata);
        List<AnovaTable.Term> found = anova.run(onALine(values), 0).terms();
        assertThat(found.get(0).f()).isCloseTo(between / within, within(1e-9));
        assertThat(found.get(0).permuted()).startsWith("by whole");
        assertThat(found)
                .filteredOn(term -> term.name().equals("time"))
                .singleElement()
                .matches(term -> term.pValue() < 0.01);
    }

    @Test
    void repeatedSamplesAreNoReplicates() {
        ToIntFunction<Anova> rejections = anova -> (int) IntStream.range(0, 100)
                .filter(run -> anova.withPermutations(99)
                                .run(onALine(repeated(run, 0)), run)
                                .terms()
                                .get(0)
                                .pValue()
                        <= 0.05)
                .count();
        assertThat(rejections.applyAsInt(Anova.of(SUBJECTS, "group").withStrata("subject")))
                .isLessThanOrEqualTo(9);
        assertThat(rejections.applyAsInt(Anova.of(SUBJECTS, "group"))).isGreaterThan(20);
    }

    @Test
    void contrastsKeepTheDesignAndAreCorrected() {
        Anova anova = Anova.of(SUBJECTS, "time").withStrata("subject");
        DistanceMatrix distances = onALine(repeated(2, 6));
        List<AnovaTable.Contrast> all = anova.withContrasts().run(distances, 0).contrasts();
        assertThat(all)
                .extracting(contrast -> contrast.first() + contrast.second() + (contrast.adjustedPValue() <= 0.05))
                .containsExactly("L0L1false", "L0L2true", "L1L2true");
        assertThat(all.get(1).adjustedPValue())
                .isGreaterThanOrEqualTo(2 * all.get(1).test().pValue());
        assertThat(anova.withControl("L1").run(distances, 0).contrasts())
                .extracting(AnovaTable.Contrast::second)
                .containsExactly("L0", "L2");
        assertThatThrownBy(() -> anova.withControl("L9").run(distances, 0)).hasMessageContaining("the control 'L9'");
    }

    /** On a line the test of dispersions is Levene's. The deviations are 1, 1, 3, 3 and 10, 10, 20, 20, so F is 338 / (104 / 6). */
    @Test
    void dispersionsAreLevenesTest() {
        AnovaTable table = Anova.of(sheet(8).withFactor("g", levels(8, row -> row / 4)), "g")
                .run(onALine(-1, 1, -3, 3, -10, 10, -20, 20), 0);
        assertThat(table.dispersions().get(0).f()).isCloseTo(19.5, within(1e-9));
        assertThat(table.terms().get(0).rSquared()).isCloseTo(0, within(1e-12));
    }

    @Test
    void whatCannotBeTestedIsNamed() {
        DistanceMatrix distances = onALine(repeated(0, 0));
        assertThatThrownBy(() -> Anova.of(SUBJECTS, "subject+group").run(distances, 0))
                .hasMessageContaining("the term 'group' is confounded with 'subject'");
        assertThatThrownBy(() -> Anova.of(SUBJECTS, "subject*time").run(distances, 0))
                .hasMessageContaining("leaves no replicate");
        assertThatThrownBy(() -> Anova.of(SUBJECTS.withCovariate("x", new double[24]), "x")
                        .run(distances, 0))
                .hasMessageContaining("'x' is the same in every row");
        assertThatThrownBy(() -> Anova.of(SUBJECTS, "grop")).hasMessageContainingAll("no column 'grop'", "group");
        assertThatThrownBy(() -> Anova.of(SUBJECTS, "group*")).hasMessageContaining("end too soon");
        assertThat(Anova.of(sheet(6).withFactor("g", levels(6, row -> row / 3)), "g")
                        .run(onALine(0, 1, 2, 10, 11, 12), 0)
                        .warnings())
                .singleElement()
                .asString()
                .contains("only 10 distinct permutations of 'g'");
        assertThat(Anova.of(
                                sheet(10)
                                        .withFactor("g", levels(10, row -> row % 2))
                                        .withFactor("pair", levels(10, row -> row / 2)),
                                "g")
                        .withStrata("pair")
                        .run(onALine(0, 1, 2, 4, 5, 6, 8, 9, 11, 13), 0)
                        .warnings())
                .anyMatch(warning -> warning.contains("only 16 distinct"));
    }

    @Test
    void termsExpandAsInR() {
        assertThat(Formula.terms("~ (group + Time) * `number` + group/subject", SUBJECTS).stream()
                        .map(TermTestPlan::name))
                .containsExactly("group", "time", "number", "group:number", "time:number", "group:subject");
    }

    @Test
    void perfectAndEmptyFitsStayFinite() {
        Anova anova = Anova.of(sheet(12).withFactor("g", levels(12, row -> row / 6)), "g");
        assertThat(anova.run(onALine(0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1), 0)
                        .terms()
                        .get(0))
                .matches(term -> Double.isFinite(term.f()) && term.pValue() < 0.02);
        assertThat(anova.run(onALine(new double[12]), 0).terms().get(0).pValue())
                .isEqualTo(1);
    }

    /** Of 0, 1, 4 and 10, average linkage joins at 1, at 3.5, and at 25 / 3. */
    @Test
    void aDendrogramIsAverageLinkageWithinItsGroupsFirst() {
        DistanceMatrix distances = onALine(10, 0, 4, 1);
        assertThat(Dendrogram.of(distances, Collections.nCopies(4, "")).joins().stream()
                        .mapToDouble(Dendrogram.Join::height)
                        .toArray())
                .containsExactly(new double[] {1, 3.5, 25.0 / 3}, within(1e-12));
        assertThat(Dendrogram.of(distances, List.of("a", "b", "b", "a")).order())
                .containsExactly(0, 3, 1, 2);
    }
}
