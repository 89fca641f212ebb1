package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.Trait;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.features.ReplicateDispersion;
import org.junit.jupiter.api.Test;

/** Checks the reported effects of a term against textbook estimates. */
class EffectTest {
    private static final List<String> NAMES =
            IntStream.range(0, 10).mapToObj(Integer::toString).toList();
    private static final double[] AGE = {1, 2, 3, 4, 4, 5, 6, 7, 8, 10};
    private static final double[] NOISE = {0.3, -0.5, 0.1, 0.4, -0.9, 1.3, 0.2, -1.1, 0.8, -0.2};

    private static Sheet sheet(String groups) {
        return Sheet.of("sheet", NAMES)
                .withFactor("g", List.of(groups.split("")))
                .withCovariate("age", AGE)
                .withFactor(
                        "pair",
                        NAMES.stream()
                                .map(name -> "p" + Integer.parseInt(name) % 5)
                                .toList());
    }

    private static List<TermFinding> run(Anova design, Trait trait, IntToDoubleFunction value) {
        double[][] moments = Matrices.transposed(
                IntStream.range(0, 10)
                        .mapToObj(row -> trait.moments(new double[] {value.applyAsDouble(row)}))
                        .toArray(double[][]::new),
                trait.moments(new double[] {1}).length);
        List<Profiles.Column> columns = IntStream.range(0, moments.length)
                .mapToObj(
                        k -> new Profiles.Column(View.MEANS, "", "m" + k, false, moments[k], Vectors.filled(10, 1), 0))
                .toList();
        Profiles profiles = Profiles.of(
                        NAMES, IntStream.generate(() -> 1).limit(10).toArray(), columns)
                .withTested(
                        List.of(),
                        List.of(new Profiles.Family(columns, true)),
                        List.of(MeasuredTrait.of(trait, moments, columns, 1)),
                        true);
        return ProfileTest.of(design.withPermutations(199)).run(new Evidence(profiles, Optional.empty()), 0);
    }

    /** Leaves out the spread between the replicates. */
    private static List<Effect> ofTheTrait(TermFinding finding) {
        return finding.effects().stream()
                .filter(effect -> !ReplicateDispersion.is(effect.measured()))
                .toList();
    }

    private static Effect last(Anova design, IntToDoubleFunction value) {
        List<TermFinding> terms = run(design, Trait.number("y", ""), value);
        return ofTheTrait(terms.get(terms.size() - 1)).get(0);
    }

    private static void requireEstimate(Effect effect, double... fromToLowerUpper) {
        assertThat(new double[] {effect.from(), effect.to(), effect.lower(), effect.upper()})
                .containsExactly(fromToLowerUpper, within(1e-6));
    }

    /** The expected values are R's: t.test, t.test with paired = TRUE, and lm with predict at the quartiles. */
    @Test
    void intervalsAreThoseOfWelchOfPairsAndOfASlope() {
        requireEstimate(
                last(Anova.of(sheet("aaaabbbbbb"), "g"), row -> NOISE[row] + (row < 4 ? 0 : 3)),
                0.0750000,
                3.0166667,
                1.9220357,
                3.9612977);
        requireEstimate(
                last(
                        Anova.of(sheet("aaaaabbbbb"), "g").withStrata("pair"),
                        row -> NOISE[row] + 7 * (row % 5) + (row < 5 ? 0 : 3)),
                13.8800000,
                17.2000000,
                2.2325688,
                4.4074312);
        requireEstimate(
                last(Anova.of(sheet("aaaabbbbbb"), "age"), row -> NOISE[row] + 2 * AGE[row]),
                6.5400000,
                13.5400000,
                6.2431791,
                7.7568209);
    }

    @Test
    void aMarginalMeanIsAtTheMeanOfWhatItIsAdjustedFor() {
        Effect effect = last(
                Anova.of(sheet("aaaabbbbbb"), "age+g"), row -> 2 * AGE[row] + (row < 4 ? 0 : 3) + 1e-9 * NOISE[row]);
        requireEstimate(effect, 10, 13, 3, 3);
        assertThat(effect.sides().adjustedFor()).containsExactly("age");
    }

    @Test
    void anInteractionIsTwoSimpleEffects() {
        Effect effect = last(
                Anova.of(sheet("ababababab"), "g*age"), row -> AGE[row] * (row % 2 == 0 ? 1 : 3) + 1e-9 * NOISE[row]);
        requireEstimate(effect, 3 * 3.25, 3 * 6.75, 10.5, 10.5);
        requireEstimate(effect.beside().orElseThrow(), 3.25, 6.75, 3.5, 3.5);
        assertThat(effect.sides().setting()).isEqualTo("where g is b");
    }

    @Test
    void levelsGoAgainstTheControlOrElseAgainstTheOthers() {
        Anova design = Anova.of(sheet("aaabbbcccc"), "g");
        IntToDoubleFunction value = row -> (row < 3 ? 1 : row < 6 ? 2 : 9) + 1e-9 * NOISE[row];
        assertThat(ofTheTrait(run(design.withControl("b"), Trait.number("y", ""), value)
                        .get(0)))
                .extracting(effect -> Math.round(effect.change()))
                .containsExactlyInAnyOrder(-1L, 7L);
        Effect first = last(design, value);
        requireEstimate(first, 1.5, 9, 7.5, 7.5);
        assertThat(first.sides().from().name()).isEqualTo("the others");
    }

    @Test
    void anAngleTurnsTheShorterWayAndARatioIsOfGeometricMeans() {
        Anova design = Anova.of(sheet("aaaabbbbbb"), "g");
        Effect turn = ofTheTrait(run(
                                design,
                                Trait.angle("heading", true, false),
                                row -> (row < 4 ? 340 : 30) + (row % 2 == 0 ? 5 : -5))
                        .get(0))
                .get(0);
        assertThat(new double[] {turn.from(), turn.to(), turn.change()})
                .containsExactly(new double[] {340, 30, 50}, within(1e-9));
        // With so little angular scatter, the circular interval is almost the linear one.
        assertThat(turn.upper())
                .isCloseTo(
                        last(design, row -> (row < 4 ? 0 : 50) + (row % 2 == 0 ? 5 : -5))
                                .upper(),
                        within(0.05));
        assertThat(turn.values()[4] - turn.values()[0]).isCloseTo(50, within(1e-9));
        assertThat(ofTheTrait(run(design, Trait.ratio("v", ""), row -> (row < 4 ? 1 : 3) * (row % 2 == 0 ? 2 : 0.5))
                                .get(0))
                        .get(0)
                        .change())
                .isCloseTo(3, within(1e-9));
    }

    /** This pins the minimum effective number of replicates in which a type must occur. */
    @Test
    void aTypeThatOneReplicateAloneHasIsNoFinding() {
        Function<double[], List<String>> reportedTypes = rare -> {
            Function<double[], double[]> rest =
                    own -> Vectors.sum(Vectors.sum(Vectors.filled(10, 0.5), 0.01, NOISE), -1, own);
            List<Profiles.Column> columns = Map.of(
                            "rare",
                            rare,
                            "common",
                            rest.apply(rare),
                            "other",
                            Vectors.sum(Vectors.filled(10, 0.5), -0.01, NOISE))
                    .entrySet()
                    .stream()
                    .map(type -> new Profiles.Column(
                            View.SHARES, type.getKey(), "", false, type.getValue(), Vectors.filled(10, 500), 0.3))
                    .toList();
            return ProfileTest.of(Anova.of(sheet("aaaaaaabbb"), "g"))
                    .run(
                            new Evidence(
                                    Profiles.of(
                                            NAMES,
                                            IntStream.generate(() -> 500)
                                                    .limit(10)
                                                    .toArray(),
                                            columns),
                                    Optional.empty()),
                            0)
                    .get(0)
                    .effects()
                    .stream()
                    .map(effect -> effect.measured().type())
                    .toList();
        };
        assertThat(reportedTypes.apply(new double[] {0, 0, 0, 0, 0, 0, 0, 0, 0.02, 0.3}))
                .contains("common")
                .doesNotContain("rare");
        assertThat(reportedTypes.apply(new double[] {0, 0, 0, 0, 0, 0, 0, 0, 0.15, 0.3}))
                .contains("rare");
    }

    @Test
    void anEarlierTermHasWelchsIntervalAndSaysWhatItIsNotAdjustedFor() {
        IntToDoubleFunction value = row -> NOISE[row] + 2 * AGE[row];
        Effect first = ofTheTrait(run(
                                Anova.of(sheet("aaaabbbbbb"), "g+age").withSequentialFindings(),
                                Trait.number("y", ""),
                                value)
                        .get(0))
                .get(0);
        Effect alone = last(Anova.of(sheet("aaaabbbbbb"), "g"), value);
        requireEstimate(first, alone.from(), alone.to(), alone.lower(), alone.upper());
        assertThat(first.sides().confoundedWith()).containsExactly("age");
        assertThat(ofTheTrait(run(Anova.of(sheet("aaaaabbbbb"), "g+pair"), Trait.number("y", ""), value)
                                .get(0))
                        .get(0)
                        .sides()
                        .confoundedWith())
                .isEmpty();
    }

    @Test
    void evenlySpreadAnglesHaveNoMeanToName() {
        List<Effect> effects = ofTheTrait(run(
                        Anova.of(sheet("aaaabbbbbb"), "g"),
                        Trait.angle("heading", true, false),
                        row -> row < 4 ? row : 61 * row)
                .get(0));
        assertThat(effects)
                .filteredOn(effect -> effect.statistic() == Difference.Kind.MEAN)
                .singleElement()
                .satisfies(effect -> assertThat(effect.upper() - effect.lower()).isEqualTo(360, within(1e-9)));
    }
}
