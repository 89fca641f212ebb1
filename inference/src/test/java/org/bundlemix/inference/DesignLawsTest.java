package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.bundlemix.api.Message;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks invariance properties on generated designs, and agreement with R on one Gaussian coordinate. */
class DesignLawsTest {
    static LongStream seeds() {
        return LongStream.range(0, 16);
    }

    private static <T> List<T> reversed(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }

    /**
     * Returns the magnitude of each reported change and the width of its interval, which do not depend on the reference
     * level.
     */
    private static double[] sizes(TermFinding finding) {
        return finding.effects().stream()
                .filter(effect -> effect.statistic() == Difference.Kind.MEAN)
                .flatMapToDouble(effect -> DoubleStream.of(Math.abs(effect.change()), effect.upper() - effect.lower()))
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theOrderOfTermsChangesNoFinding(long seed) {
        GeneratedDesign design = GeneratedDesign.of(seed);
        Map<String, TermFinding> other =
                design.withTerms(reversed(design.terms())).findings(seed);
        design.findings(seed).forEach((term, finding) -> {
            assertThat(other.get(term).pValue()).as(term).isEqualTo(finding.pValue());
            assertThat(sizes(other.get(term))).as(term).containsExactly(sizes(finding), within(1e-7));
        });
    }

    /** Reordering changes the permutations that are drawn, so a p-value may move by its Monte Carlo error. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theOrderOfRowsAndOfLevelsChangesNoFinding(long seed) {
        GeneratedDesign design = GeneratedDesign.of(seed);
        UnaryOperator<Sheet> fromTheFirstVisit = sheet -> sheet.withLevelOrder(
                "visit", sheet.levels("visit").stream().sorted().toList());
        Map<String, TermFinding> other = design.withRows(reversed(design.rows()))
                .findings(
                        sheet -> fromTheFirstVisit.apply(sheet).withLevelOrder("group", List.of("case", "control")),
                        seed);
        design.findings(fromTheFirstVisit, seed).forEach((term, finding) -> {
            double p = (finding.pValue() + other.get(term).pValue()) / 2;
            assertThat(other.get(term).pValue())
                    .as(term)
                    .isCloseTo(finding.pValue(), within(4 * Math.sqrt(2 * p * (1 - p) / 199)));
            if (!term.contains(":")) {
                assertThat(sizes(other.get(term))).as(term).containsExactly(sizes(finding), within(1e-7));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void leavingOutOneSampleKeepsALargeEffect(long seed) {
        GeneratedDesign design = GeneratedDesign.of(seed);
        List<GeneratedDesign.Row> fewer = new ArrayList<>(design.rows());
        fewer.remove(Randoms.stream(seed, 1).nextInt(fewer.size()));
        assertThat(Stream.of(design, design.withRows(fewer))
                        .map(each -> each.findings(seed).get("visit").pValue()))
                .allMatch(pValue -> pValue <= 0.02);
    }

    @Test
    void aFactorThatIsOnlyCorrelatedWithAnActiveOneIsRejectedAtTheNominalRate() {
        List<Map<String, TermFinding>> runs = LongStream.range(100, 300)
                .mapToObj(seed -> GeneratedDesign.of(seed).findings(seed))
                .toList();
        for (String term : List.of("group", "group:visit")) {
            List<TermFinding> tested = runs.stream()
                    .flatMap(run -> Stream.ofNullable(run.get(term)))
                    .toList();
            assertThat((double) tested.stream()
                                    .filter(finding -> finding.pValue() <= 0.05)
                                    .count()
                            / tested.size())
                    .as(term)
                    .isLessThanOrEqualTo(0.05 + 2.5 * Math.sqrt(0.05 * 0.95 / tested.size()));
        }
    }

    static Stream<Named<JsonNode>> answers() throws IOException {
        return StreamSupport.stream(
                        new ObjectMapper()
                                .readTree(DesignLawsTest.class.getResourceAsStream("/designs.json"))
                                .get("cases")
                                .spliterator(),
                        false)
                .map(each -> Named.of(each.get("name").asText(), each));
    }

    @ParameterizedTest
    @MethodSource("answers")
    void oneCoordinateHasRsEffectIntervalAndPValue(JsonNode answer) {
        JsonNode rows = answer.get("rows");
        Function<String, Stream<JsonNode>> cells =
                column -> StreamSupport.stream(rows.get(column).spliterator(), false);
        double[] y = cells.apply("y").mapToDouble(JsonNode::asDouble).toArray();
        Sheet sheet = Sheet.of("sheet", Replicates.names(y.length));
        for (String column : (Iterable<String>) rows::fieldNames) {
            sheet = rows.get(column).get(0).isNumber()
                    ? sheet.withCovariate(
                            column,
                            cells.apply(column).mapToDouble(JsonNode::asDouble).toArray())
                    : sheet.withFactor(
                            column, cells.apply(column).map(JsonNode::asText).toList());
        }
        Anova design = Anova.of(sheet, answer.get("terms").asText()).withPermutations(4999);
        design = answer.has("strata") ? design.withStrata(answer.get("strata").asText()) : design;
        design =
                answer.has("subject") ? design.withSubject(answer.get("subject").asText()) : design;
        TermFinding finding = ProfileTest.of(design)
                .run(new Evidence(Replicates.of(List.of(Replicates.mean("y", y))), Optional.empty()), 0)
                .stream()
                .filter(each -> each.term().equals(answer.get("term").asText()))
                .findFirst()
                .orElseThrow();
        Difference found = finding.differences().stream()
                .filter(each -> each.kind() == Difference.Kind.MEAN)
                .findFirst()
                .orElseThrow();
        double halfWidth =
                answer.get("interval").get(1).asDouble() - answer.get("effect").asDouble();
        assertThat(found.effect()).isCloseTo(answer.get("effect").asDouble(), within(1e-6));
        // The width of the interval checks the degrees of freedom.
        assertThat(found.upper() - found.effect())
                .isCloseTo(halfWidth, within(answer.get("exactInterval").asBoolean() ? 1e-6 : 0.15 * halfWidth));
        // Between groups the test also looks at the spread, which at most doubles the p-value.
        double p = answer.get("p").asDouble();
        double error = 4 * Math.sqrt(p / 4999) + 2.0 / 5000;
        assertThat(finding.pValue()).isBetween(p / 2 - error, 2 * p + error);
    }

    @Test
    void oneReplicateAgainstManyGetsTheExactTestAndItsFloor() {
        Anova design = Anova.of(Replicates.sheet(16, p -> p == 0 ? 1 : 0, p -> 0), "a");
        Evidence evidence = new Evidence(Replicates.means(16, 4, p -> p == 0 ? 50 : 0, p -> 1, 0), Optional.empty());
        List<TermFinding> findings = ProfileTest.of(design).run(evidence, 0);
        assertThat(findings.get(0).pValue()).isEqualTo(1.0 / 16).isEqualTo(design.leastPValue("a"));
        assertThat(ProfileTest.of(design).warnings(evidence, findings, 0))
                .singleElement()
                .asString()
                .contains("below 1/16");
    }

    @Test
    void strataThatRespondInTheirOwnWaysAreWarnedOfAndOthersAreNot() {
        Anova design =
                Anova.of(Replicates.sheet(48, p -> p % 2, p -> p / 8), "a").withStrata("b");
        DoubleFunction<List<Message>> warnings = own -> {
            Evidence evidence = new Evidence(
                    Replicates.means(48, 3, p -> p % 2 * (3 + own * (p / 8 % 3 - 1)), p -> 1, 1), Optional.empty());
            return ProfileTest.of(design)
                    .warnings(evidence, ProfileTest.of(design).run(evidence, 0), 0);
        };
        assertThat(warnings.apply(3))
                .singleElement()
                .asString()
                .contains("'b' respond differently to 'a'", "Anova.withSubject");
        assertThat(warnings.apply(0)).isEmpty();
    }

    @Test
    void aGroupThatIsOnlyMoreDispersedIsReportedAsSuch() {
        Profiles profiles = Replicates.means(40, 6, p -> 0, p -> p < 20 ? 1 : 2, 0);
        TermFinding finding = ProfileTest.of(Anova.of(Replicates.sheet(40, p -> p / 20, p -> 0), "a"))
                .run(new Evidence(profiles, Optional.empty()), 0)
                .get(0);
        double[][] rows = Matrices.transposed(
                profiles.columns().stream().map(Profiles.Column::values).toArray(double[][]::new), 40);
        List<double[]> second = List.of(rows).subList(20, 40);
        double[] mean = Vectors.combination(second, Vectors.filled(20, 0.05));
        double typical = Math.exp(second.stream()
                .mapToDouble(row -> Math.log(Vectors.squaredDistance(row, mean) * 20 / 19) / 2)
                .average()
                .orElseThrow());
        assertThat(finding.effects())
                .filteredOn(effect -> effect.adjustedPValue() <= 0.05)
                .singleElement()
                .satisfies(effect -> {
                    assertThat(effect.words()).isEqualTo("the replicates become more spread");
                    assertThat(effect.to()).isCloseTo(typical, within(1e-9));
                    assertThat(2.0).isBetween(effect.lower(), effect.upper());
                });
    }

    @Test
    void morePermutationsAreDrawnOnlyWhereTheVerdictIsWithinTheirError() {
        Anova design = Anova.of(Replicates.sheet(20, p -> p / 10, p -> 0), "a").withPermutations(199);
        Map<Boolean, List<Double>> onTheFirstGrid = LongStream.range(0, 60)
                .mapToObj(seed -> ProfileTest.of(design)
                        .run(
                                new Evidence(
                                        Replicates.means(20, 2, p -> p < 10 ? 0 : 0.8, p -> 1, seed), Optional.empty()),
                                seed)
                        .get(0)
                        .pValue())
                .collect(Collectors.partitioningBy(p -> Math.abs(200 * p - Math.rint(200 * p)) < 1e-9));
        assertThat(onTheFirstGrid.get(false)).hasSizeGreaterThan(5).allMatch(p -> p < 0.16);
    }
}
