package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.design.Design;
import org.bundlemix.inference.internal.design.DesignWarnings;
import org.bundlemix.inference.internal.design.SizeBalance;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.design.TermTest;
import org.bundlemix.inference.internal.effects.DifferenceRanking;
import org.bundlemix.inference.internal.effects.ReportedDifferences;
import org.bundlemix.inference.internal.effects.TermComparisons;
import org.bundlemix.inference.internal.features.ReplicateSpread;
import org.bundlemix.inference.internal.features.TermColumns;
import org.bundlemix.inference.internal.features.TermStatistics;

/**
 * One test for each term, contrast and covariate of a design, over several {@link View views} of the populations, and the differences that
 * it finds. Each number of a profile gets a moderated, studentised F. Each view gives the largest and the sum of those, among its coordinates and again among its traits, and the statistic
 * is the least p-value among them all, so the user pays once for having looked. One permutation costs O(populations · columns).
 *
 * <p>An interaction depends on the scale. It is sought only in the numbers on which effects add: not in the distances, nor in the shares
 * of regions, nor in overall means that follow the types' shares. A type's share counts only as far as its logit against the median types shows the same. Each term is adjusted for all that do not contain it, unless the design says otherwise. Each
 * {@code with} method returns a changed copy.
 */
public final class ProfileTest {
    private static final int PERMUTATIONS_OF_A_CHECK = 199;

    private final Anova design;
    private final Set<View> views;
    private final Optional<Function<int[], Evidence>> smaller;

    private ProfileTest(Anova design, Set<View> views, Optional<Function<int[], Evidence>> smaller) {
        this.design = design;
        this.views = views;
        this.smaller = smaller;
    }

    /** Returns the test of a design, with its strata, contrasts and permutations, over all views. */
    public static ProfileTest of(Anova design) {
        return new ProfileTest(design, EnumSet.allOf(View.class), Optional.empty());
    }

    /** Looks at these views alone. */
    public ProfileTest withViews(Set<View> views) {
        Checks.atLeast("the number of views", views.size(), 1);
        return new ProfileTest(design, EnumSet.copyOf(views), smaller);
    }

    /** Gives a way to draw so many observations of each population. It is used for a term that size goes with, and for no other. */
    public ProfileTest withDraws(Function<int[], Evidence> atSizes) {
        return new ProfileTest(design, views, Optional.of(atSizes));
    }

    /** Tests the terms in the order of the design, on all cores. The populations are matched with the sheet's rows by name. */
    public List<TermFinding> run(Evidence evidence, long seed) {
        Anova matched = design.on(evidence.profiles().names(), saidByAnova -> {});
        Map<List<Integer>, Evidence> drawn = new HashMap<>();
        Function<int[], Evidence> atSizes = sizes -> drawn.computeIfAbsent(
                Arrays.stream(sizes).boxed().toList(),
                key -> smaller.orElseThrow().apply(sizes));
        Trial trial = new Trial(evidence, atSizes, seed);
        int[] all = Indices.all(matched.sheet().rows().size());
        return matched.design().terms().stream()
                .map(term -> {
                    Design whole = matched.designOfFinding(term);
                    TermTest test = whole.test(term);
                    return finding(trial, whole, test, all, matched.controls())
                            .withContrasts(
                                    whole.isFactor(test)
                                            ? contrasts(trial, whole, test, matched.contrastsOf(test.name()))
                                            : List.of());
                })
                .toList();
    }

    /**
     * Returns what limits some findings of this test: a design whose p-value cannot reach the level, an interaction with an empty cell, and strata that each respond in their own
     * way to a term that was found.
     */
    public List<Message> warnings(Evidence evidence, List<TermFinding> findings, long seed) {
        Anova matched = design.on(evidence.profiles().names(), saidByAnova -> {});
        List<Message> warnings = new ArrayList<>();
        for (Set<String> term : matched.design().terms()) {
            String name = TermTest.name(term);
            double floor = matched.leastPValue(name);
            if (floor > design.significance()) {
                warnings.add(Message.of("a level of '" + name
                        + "' has too few replicates for any test but the exact one, whose p-value cannot be below 1/"
                        + Math.round(1 / floor)));
            }
            DesignWarnings.ofSparseCells(matched.design(), term).ifPresent(warnings::add);
            findings.stream()
                    .filter(finding -> finding.term().equals(name))
                    .flatMap(finding -> tooManyContrasts(finding).stream())
                    .forEach(warnings::add);
            if (findings.stream()
                    .anyMatch(finding -> finding.term().equals(name) && finding.pValue() <= design.significance())) {
                matched.designOfFinding(term)
                        .withOwnResponses(term)
                        .flatMap(own -> ownResponses(evidence, own, name, seed))
                        .ifPresent(warnings::add);
            }
        }
        return List.copyOf(warnings);
    }

    /** Holm's correction multiplies the least p-value that the draws allow by the number of contrasts. */
    private Optional<Message> tooManyContrasts(TermFinding finding) {
        int count = finding.contrasts().size();
        boolean noneIsFound = finding.contrasts().stream().allMatch(each -> each.pValue() > design.significance());
        return count > design.significance() * (design.permutations() + 1) && noneIsFound
                ? Optional.of(Message.of(
                        design.permutations(),
                        " permutations are too few for a contrast of '",
                        finding.term(),
                        "' to be significant after the correction for ",
                        count,
                        "; that takes at least ",
                        (long) Math.ceil(count / design.significance()),
                        " permutations"))
                : Optional.empty();
    }

    /** The design's last term is the interaction of the strata with what varies within them. */
    private Optional<Message> ownResponses(Evidence evidence, Design own, String term, long seed) {
        Set<String> interaction = own.terms().get(own.terms().size() - 1);
        String strata = interaction.iterator().next();
        return testable(own, interaction)
                .map(test -> TermStatistics.of(
                                views,
                                new TermColumns(
                                        evidence.profiles(), test.units().members(), TermModel.of(own, test)),
                                Optional.empty(),
                                test.units(),
                                true,
                                false)
                        .pValues(Math.min(design.permutations(), PERMUTATIONS_OF_A_CHECK), design.significance(), seed)
                        .overall())
                .filter(pValue -> pValue <= design.significance())
                .map(pValue -> Message.of("the levels of '" + strata + "' respond differently to '" + term + "' (p = "
                                + Texts.rounded(pValue, 2) + "), so its finding holds for these alone")
                        .advising(
                                "; if they are a sample of subjects, use ",
                                Remedies.SUBJECT.to(strata, '"' + strata + '"')));
    }

    @Override
    public String toString() {
        return "ProfileTest[" + design + ", views " + views + "]";
    }

    private record Trial(Evidence evidence, Function<int[], Evidence> atSizes, long seed) {}

    private List<TermFinding> contrasts(Trial trial, Design whole, TermTest factor, List<List<String>> pairs) {

        Map<List<String>, TermFinding> tested = new LinkedHashMap<>();
        try (Meter meter = Meter.open("Testing the contrasts")) {
            for (List<String> pair : pairs) {
                meter.reach((double) tested.size() / pairs.size());
                int[] rows = whole.rowsAt(factor.name(), pair);
                Design part = whole.on(rows);
                testable(part, factor.columns())
                        .ifPresent(test ->
                                tested.put(pair, finding(trial, part, test, rows, Map.of(factor.name(), pair.get(0)))));
            }
        }
        double[] adjusted = Corrections.holm(
                tested.values().stream().mapToDouble(TermFinding::pValue).toArray());
        List<TermFinding> contrasts = new ArrayList<>();
        tested.forEach((pair, finding) -> contrasts.add(finding.asContrast(pair, adjusted[contrasts.size()])));
        return contrasts;
    }

    private static Optional<TermTest> testable(Design part, Set<String> term) {
        try {
            return Optional.of(part.test(term));
        } catch (BadInputException saidByAnova) {
            return Optional.empty();
        }
    }

    /** Takes the design on some rows of the evidence. */
    private TermFinding finding(Trial trial, Design part, TermTest test, int[] rows, Map<String, String> controls) {
        TermModel model = TermModel.of(part, test);
        int[] sizes = trial.evidence.profiles().sizes();
        Optional<int[]> balanced =
                smaller.flatMap(available -> SizeBalance.of(Indices.select(sizes, rows), test.units(), model));
        balanced.ifPresent(own -> IntStream.range(0, rows.length).forEach(i -> sizes[rows[i]] = own[i]));
        Evidence evidence = balanced.isPresent() ? trial.atSizes.apply(sizes) : trial.evidence;
        TermColumns columns = new TermColumns(
                evidence.profiles(),
                Stream.of(test.units().members())
                        .map(members -> Indices.select(rows, members))
                        .toArray(int[][]::new),
                model);
        // A term such as a:b, where b is nested in a, is a factor of its own.
        boolean isInteraction =
                test.columns().size() > 1 && test.columns().stream().allMatch(column -> part.hasTerm(Set.of(column)));
        boolean withSpread = views.contains(View.MEANS) && ReplicateSpread.appliesTo(part, test, model);
        TermStatistics.PValues pValues = TermStatistics.of(
                        views,
                        columns,
                        evidence.distances()
                                .filter(any -> views.contains(View.MW2))
                                .map(matrix -> matrix.select(rows)),
                        test.units(),
                        isInteraction,
                        withSpread)
                .pValues(design.permutations(), design.significance(), trial.seed);
        double pValue = pValues.byView().isEmpty() ? 1 : Math.max(pValues.overall(), model.leastPValue());
        // That larger specimens are larger is no finding.
        boolean tellsSizes = test.columns().stream().noneMatch("size"::equalsIgnoreCase);
        DifferenceRanking naming = new DifferenceRanking(
                columns,
                trial.evidence.profiles(),
                new TermComparisons(part, test, model, columns.units(), controls).all(isInteraction),
                tellsSizes);
        ReportedDifferences differences = (withSpread ? naming.withSpreadOfReplicates() : naming)
                .in(pValues.byView().keySet(), design.significance());
        return new TermFinding(
                test.name(),
                List.of(),
                pValue,
                pValues.byView(),
                test.permuted(),
                model.chance() == TermModel.Chance.ROTATED,
                balanced.isPresent(),
                differences.atLeast(pValue, false),
                List.of());
    }
}
