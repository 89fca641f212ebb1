package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.junit.jupiter.api.Test;

class ProfileTestTest {
    private static Anova groups(int first, int second) {
        return Anova.of(Replicates.sheet(first + second, p -> p < first ? 0 : 1, p -> 0), "a")
                .withPermutations(199);
    }

    private static List<TermFinding> run(Anova design, Profiles profiles, long seed) {
        return ProfileTest.of(design).run(new Evidence(profiles, Optional.of(Replicates.distances(profiles))), seed);
    }

    private static double shareFound(Anova design, int term, LongFunction<Profiles> profiles) {
        return (double) LongStream.range(0, 200)
                        .filter(seed -> run(design, profiles.apply(seed), seed)
                                        .get(term)
                                        .pValue()
                                <= 0.05)
                        .count()
                / 200;
    }

    /** Student's sleep data, for which R's t.test(paired = TRUE) gives 1.58, from 0.7001142 to 2.4598858. */
    @Test
    void oneColumnHasTheIntervalOfThePairedTTest() {
        double[] extra = {
            0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2, 1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4
        };
        Difference found = run(
                        Anova.of(Replicates.sheet(20, p -> p / 10, p -> p % 10), "a")
                                .withStrata("b"),
                        Replicates.of(List.of(Replicates.mean("extra", extra))),
                        0)
                .get(0)
                .differences()
                .get(0);
        assertThat(List.of(found.against(), found.level())).containsExactly("a0", "a1");
        assertThat(found.effect()).isCloseTo(1.58, within(1e-9));
        assertThat(new double[] {found.lower(), found.upper()})
                .containsExactly(new double[] {0.7001142, 2.4598858}, within(1e-6));
    }

    @Test
    void theLevelHoldsWithFewReplicatesAndASmallVariableGroupHasNoMeanNamed() {
        assertThat(shareFound(groups(3, 3), 0, seed -> Replicates.means(6, 20, p -> 0, p -> 1, seed)))
                .isBetween(0.015, 0.09);
        assertThat(LongStream.range(0, 200)
                        .filter(seed -> run(
                                        groups(4, 16), Replicates.means(20, 6, p -> 0, p -> p < 4 ? 2 : 1, seed), seed)
                                .get(0)
                                .differences()
                                .stream()
                                .anyMatch(
                                        each -> each.kind() == Difference.Kind.MEAN && each.adjustedPValue() <= 0.05)))
                .hasSizeLessThanOrEqualTo(16);
    }

    /**
     * This pins the prior degrees of freedom, without which one small variance among many columns swamps the effect. It
     * also pins the switch to the rotation test.
     */
    @Test
    void threeAgainstThreeFindOneColumnAmongMany() {
        assertThat(shareFound(groups(3, 3), 0, seed -> Replicates.means(6, 60, p -> p < 3 ? 0 : 6, p -> 1, seed)))
                .isGreaterThan(0.8);
        assertThat(Stream.of(5, 6)
                        .map(each -> run(groups(each, each), Replicates.means(2 * each, 3, p -> 0, p -> 1, 0), 0)
                                .get(0)
                                .rotated()))
                .containsExactly(true, false);
    }

    @Test
    void aShareThatRisesIsNamedAloneAndByItsOwnRise() {
        List<Difference> named =
                run(groups(8, 8), Replicates.shares(16, p -> p < 8 ? 0 : 1, 0), 0).get(0).differences().stream()
                        .filter(each -> each.adjustedPValue() <= 0.05)
                        .toList();
        assertThat(named).extracting(each -> each.column().type()).containsExactly("t0");
        assertThat(named.get(0).effect()).isCloseTo(1, within(0.15));
    }

    @Test
    void anInteractionMustShowOnBothScales() {
        Anova crossed = Anova.of(Replicates.sheet(24, p -> p % 2, p -> p / 2 % 2), "a*b")
                .withPermutations(99);
        assertThat(shareFound(crossed, 2, seed -> Replicates.shares(24, p -> 1.5 * (p % 2 + p / 2 % 2) - 2, seed)))
                .isLessThanOrEqualTo(0.08);
        assertThat(run(crossed, Replicates.shares(24, p -> p % 2 * (p / 2 % 2), 0), 0)
                        .get(2)
                        .pValue())
                .isLessThanOrEqualTo(0.01);
    }

    @Test
    void contrastsAndCovariatesHaveTheirOwnEffects() {
        Sheet sheet = Replicates.sheet(24, p -> p % 3, p -> 0)
                .withCovariate("age", IntStream.range(0, 24).asDoubleStream().toArray());
        List<TermFinding> terms = run(
                Anova.of(sheet, "a+age").withMarginalSums(true).withControl("a1"),
                Replicates.means(24, 4, p -> (p % 3 == 2 ? 3 : 0) + 0.5 * p, p -> 0.1, 0),
                0);
        assertThat(terms.get(0).contrasts())
                .extracting(TermFinding::levels, each -> each.pValue() <= 0.05)
                .containsExactly(tuple(List.of("a1", "a0"), false), tuple(List.of("a1", "a2"), true));
        assertThat(terms.get(0).contrasts().get(1).differences().get(0).effect())
                .isCloseTo(3, within(0.15));
        assertThat(terms.get(1).differences().get(0).effect()).isCloseTo(0.5, within(0.01));
    }

    @Test
    void tooFewPermutationsForTheContrastsAreWarnedOf() {
        Anova design = Anova.of(Replicates.sheet(48, p -> p % 6, p -> 0), "a").withContrasts();
        Evidence evidence = new Evidence(Replicates.means(48, 2, p -> 3 * (p % 6), p -> 0.1, 0), Optional.empty());
        IntFunction<List<Message>> warnings = permutations -> {
            ProfileTest test = ProfileTest.of(design.withPermutations(permutations));
            return test.warnings(evidence, test.run(evidence, 0), 0);
        };
        assertThat(warnings.apply(199))
                .singleElement()
                .asString()
                .contains("correction for 15", "at least 300 permutations");
        assertThat(warnings.apply(999)).isEmpty();
    }

    @Test
    void contrastsWithNoEffectHoldTheirLevelBesideOneThatDiffers() {
        Anova design = Anova.of(Replicates.sheet(26, p -> p % 4, p -> 0), "a").withControl("a0");
        long alarms = IntStream.range(0, 200)
                .filter(seed -> run(design, Replicates.means(26, 20, p -> p % 4 == 3 ? 5 : 0, p -> 1, seed), seed)
                        .get(0)
                        .contrasts()
                        .stream()
                        .anyMatch(each -> !each.levels().contains("a3") && each.pValue() <= 0.05))
                .count();
        assertThat(alarms).isBetween(1L, 16L);
    }

    @Test
    void populationsAreSubsampledOnlyWhereSizeIsConfoundedWithTheTerm() {
        Profiles equal = Replicates.means(16, 3, p -> 0, p -> 1, 0);
        Function<IntPredicate, List<int[]>> asked = isLarge -> {
            List<int[]> sizes = new ArrayList<>();
            Evidence evidence = new Evidence(
                    Profiles.of(
                            equal.names(),
                            IntStream.range(0, 16)
                                    .map(p -> isLarge.test(p) ? 400 : 30)
                                    .toArray(),
                            equal.columns()),
                    Optional.empty());
            ProfileTest.of(groups(8, 8))
                    .withViews(Set.of(View.MEANS))
                    .withDraws(most -> {
                        sizes.add(most);
                        return evidence;
                    })
                    .run(evidence, 0);
            return sizes;
        };
        assertThat(asked.apply(p -> p % 2 == 0)).isEmpty();
        assertThat(asked.apply(p -> p >= 8).get(0)).containsOnly(30);
    }

    private static List<Message> warningsOnCells(int inTheLastCell) {
        int count = 12 + inTheLastCell;
        Anova design = Anova.of(Replicates.sheet(count + 8, p -> p < 8 ? 2 : (p - 8) / 8, p -> p / 4 % 2), "a*b");
        Evidence evidence = new Evidence(Replicates.means(count + 8, 2, p -> 0, p -> 1, 0), Optional.empty());
        return ProfileTest.of(design).warnings(evidence, List.of(), 0);
    }

    @Test
    void aCellWithNoRowOrOneIsNamed() {
        assertThat(warningsOnCells(0)).singleElement().asString().contains("no row has a 'a1' with b 'b1'");
        assertThat(warningsOnCells(1)).singleElement().asString().contains("only one row has a 'a1' with b 'b1'");
        assertThat(warningsOnCells(2)).isEmpty();
    }

    @Test
    void aDoseOrATimeOfZeroIsTheControl() {
        List<String> doses = List.of("10", "0", "30");
        Sheet sheet = Sheet.of("sheet", Replicates.names(3))
                .withFactor("dose", doses)
                .withFactor("time", List.of("t1", "t2", "t0"))
                .withFactor("plate", List.of("p0", "p1", "p2"));
        assertThat(Anova.of(sheet, "dose").controls()).isEqualTo(Map.of("dose", "0", "time", "t0"));
    }

    @Test
    void theSpreadThatAnInteractionGivesToALevelIsNotWarnedOf() {
        double[] noise = Randoms.normal(24, Randoms.stream(0, 0));
        double[][] rows = IntStream.range(0, 24)
                .mapToObj(p -> new double[] {noise[p] + (p >= 18 ? 12 : 0)})
                .toArray(double[][]::new);
        Sheet sheet = Replicates.sheet(24, p -> p / 12, p -> p / 6 % 2);
        assertThat(Anova.of(sheet, "a*b").run(Replicates.names(24), rows, 0).warnings())
                .isEmpty();
        assertThat(Anova.of(sheet, "a").run(Replicates.names(24), rows, 0).warnings())
                .anyMatch(warning -> warning.contains("differ in spread"));
    }
}
