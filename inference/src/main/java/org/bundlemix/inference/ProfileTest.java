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
import org.bundlemix.inference.internal.design.TermTestPlan;
import org.bundlemix.inference.internal.effects.DifferenceRanking;
import org.bundlemix.inference.internal.effects.ReportedDifferences;
import org.bundlemix.inference.internal.effects.TermComparisons;
import org.bundlemix.inference.internal.features.ReplicateDispersion;
import org.bundlemix.inference.internal.features.TermColumns;
import org.bundlemix.inference.internal.features.TermStatistics;

/**
 * Tests whether each term and contrast of a design affects the populations' profiles (rows of features). Each term or
 * contrast gets one omnibus permutation test over all features, and estimates of its effects on single features. By
 * default, each term is adjusted for all other terms, except the interactions that contain it (type II). The design can
 * ask for sequential adjustment instead. Each {@code with} method returns a changed copy.
 *
 * <p>Each feature gets a moderated F statistic with a Welch-type variance. Each {@link View view} (family of features)
 * is summarised by the maximum and the sum of its F statistics. Features based on coordinates are summarised separately
 * from those based on traits (named measurements). The Westfall-Young min-p method combines all these summaries into
 * one p-value, so no further correction for the number of views is needed. One permutation costs O(populations ·
 * features).
 *
 * <p>A nonlinear scale can create an apparent interaction, so interactions are tested only in features on which effects
 * are additive. The distances between populations are therefore left out, as are the proportions of observations in
 * each region (k-means cell). If there are several types (clusters of observations), the overall means are also left
 * out, because they depend on the types' proportions. An interaction in a type's proportion counts only to the extent
 * that it also appears in a log-ratio. That ratio compares the type's proportion with those of the types whose effect
 * is near the median.
 */
public final class ProfileTest {
    private static final int MAX_DIAGNOSTIC_PERMUTATIONS = 199;

    private final Anova design;
    private final Set<View> views;
    private final Optional<Function<int[], Evidence>> subsampler;

    private ProfileTest(Anova design, Set<View> views, Optional<Function<int[], Evidence>> subsampler) {
        this.design = design;
        this.views = views;
        this.subsampler = subsampler;
    }

    /**
     * Returns the test of {@code design} over all views (families of features), using the design's strata, contrasts
     * and number of permutations.
     */
    public static ProfileTest of(Anova design) {
        return new ProfileTest(design, EnumSet.allOf(View.class), Optional.empty());
    }

    /** Returns a copy that tests only the given views (families of features). */
    public ProfileTest withViews(Set<View> views) {
        Checks.atLeast("the number of views (families of features)", views.size(), 1);
        return new ProfileTest(design, EnumSet.copyOf(views), subsampler);
    }

    /**
     * Returns a copy that subsamples the larger populations when it tests a term that is confounded with sample size.
     * Other terms are tested on the full data.
     *
     * @param atSizes given one sample size for each population, returns the features and distances of subsamples of
     *     those sizes
     */
    public ProfileTest withDraws(Function<int[], Evidence> atSizes) {
        return new ProfileTest(design, views, Optional.of(atSizes));
    }

    /**
     * Tests each term of the design, using all processor cores, and returns the findings in the order of the terms. The
     * populations are matched with the sheet's rows by name.
     */
    public List<TermFinding> run(Evidence evidence, long seed) {
        Anova matched = design.on(evidence.profiles().names(), reportedByAnova -> {});
        Map<List<Integer>, Evidence> subsamples = new HashMap<>();
        Function<int[], Evidence> atSizes = sizes -> subsamples.computeIfAbsent(
                Arrays.stream(sizes).boxed().toList(),
                key -> subsampler.orElseThrow().apply(sizes));
        Inputs inputs = new Inputs(evidence, atSizes, seed);
        int[] all = Indices.all(matched.sheet().rows().size());
        return matched.design().terms().stream()
                .map(term -> {
                    Design fullDesign = matched.profileTestDesign(term);
                    TermTestPlan test = fullDesign.test(term);
                    return finding(inputs, fullDesign, test, all, matched.controls())
                            .withContrasts(
                                    fullDesign.isFactor(test)
                                            ? contrasts(inputs, fullDesign, test, matched.contrastsOf(test.name()))
                                            : List.of());
                })
                .toList();
    }

    /**
     * Returns warnings about the {@code findings} that {@link #run} produced from {@code evidence}. A warning is given
     * if the p-value of a term or contrast cannot reach the significance level. Another is given if a combination of
     * levels in an interaction has at most one population. A third is given if a significant term's effect differs
     * between strata.
     */
    public List<Message> warnings(Evidence evidence, List<TermFinding> findings, long seed) {
        Anova matched = design.on(evidence.profiles().names(), reportedByAnova -> {});
        List<Message> warnings = new ArrayList<>();
        for (Set<String> term : matched.design().terms()) {
            String name = TermTestPlan.name(term);
            double minPValue = matched.leastPValue(name);
            if (minPValue > design.significance()) {
                warnings.add(Message.of("a level of the term '" + name
                        + "' has so few replicates that the exact permutation test must be used, so the term's p-value cannot be below 1/"
                        + Math.round(1 / minPValue)));
            }
            DesignWarnings.ofSparseCells(matched.design(), term).ifPresent(warnings::add);
            findings.stream()
                    .filter(finding -> finding.term().equals(name))
                    .flatMap(finding -> tooFewPermutationsWarning(finding).stream())
                    .forEach(warnings::add);
            if (findings.stream()
                    .anyMatch(finding -> finding.term().equals(name) && finding.pValue() <= design.significance())) {
                matched.profileTestDesign(term)
                        .withStratumInteraction(term)
                        .flatMap(extended -> stratumInteractionWarning(evidence, extended, name, seed))
                        .ifPresent(warnings::add);
            }
        }
        return List.copyOf(warnings);
    }

    /**
     * Warns if no contrast can be significant. Holm's correction multiplies the smallest attainable p-value, 1 / (1 +
     * permutations), by the number of contrasts.
     */
    private Optional<Message> tooFewPermutationsWarning(TermFinding finding) {
        int count = finding.contrasts().size();
        boolean noneIsSignificant =
                finding.contrasts().stream().allMatch(each -> each.pValue() > design.significance());
        return count > design.significance() * (design.permutations() + 1) && noneIsSignificant
                ? Optional.of(Message.of(
                        design.permutations(),
                        " permutations are too few for a contrast of '",
                        finding.term(),
                        "' to be significant after Holm's correction for ",
                        count,
                        " contrasts; use at least ",
                        (long) Math.ceil(count / design.significance()),
                        " permutations"))
                : Optional.empty();
    }

    /**
     * Warns if the effect of {@code term} differs significantly between strata. The last term of the {@code extended}
     * design is that stratum-by-term interaction.
     */
    private Optional<Message> stratumInteractionWarning(Evidence evidence, Design extended, String term, long seed) {
        Set<String> interaction = extended.terms().get(extended.terms().size() - 1);
        String strata = interaction.iterator().next();
        return testable(extended, interaction)
                .map(test -> TermStatistics.of(
                                views,
                                new TermColumns(
                                        evidence.profiles(), test.units().members(), TermModel.of(extended, test)),
                                Optional.empty(),
                                test.units(),
                                true,
                                false)
                        .pValues(
                                Math.min(design.permutations(), MAX_DIAGNOSTIC_PERMUTATIONS),
                                design.significance(),
                                seed)
                        .overall())
                .filter(pValue -> pValue <= design.significance())
                .map(pValue -> Message.of("the levels of '" + strata + "' respond differently to '" + term + "' (p = "
                                + Texts.rounded(pValue, 2)
                                + "), so the effect found for that term applies only to these particular strata")
                        .advising(
                                "; if the strata are a random sample of subjects, use ",
                                Remedies.SUBJECT.to(strata, '"' + strata + '"')));
    }

    @Override
    public String toString() {
        return "ProfileTest[" + design + ", views " + views + "]";
    }

    private record Inputs(Evidence evidence, Function<int[], Evidence> atSizes, long seed) {}

    private List<TermFinding> contrasts(
            Inputs inputs, Design fullDesign, TermTestPlan factor, List<List<String>> pairs) {

        Map<List<String>, TermFinding> tested = new LinkedHashMap<>();
        try (Meter meter = Meter.open("Testing the contrasts")) {
            for (List<String> pair : pairs) {
                meter.reach((double) tested.size() / pairs.size());
                int[] rows = fullDesign.rowsAt(factor.name(), pair);
                Design subDesign = fullDesign.on(rows);
                testable(subDesign, factor.columns())
                        .ifPresent(test -> tested.put(
                                pair, finding(inputs, subDesign, test, rows, Map.of(factor.name(), pair.get(0)))));
            }
        }
        double[] adjusted = Corrections.holm(
                tested.values().stream().mapToDouble(TermFinding::pValue).toArray());
        List<TermFinding> contrasts = new ArrayList<>();
        tested.forEach((pair, finding) -> contrasts.add(finding.asContrast(pair, adjusted[contrasts.size()])));
        return contrasts;
    }

    private static Optional<TermTestPlan> testable(Design subDesign, Set<String> term) {
        try {
            return Optional.of(subDesign.test(term));
        } catch (BadInputException reportedByAnova) {
            return Optional.empty();
        }
    }

    /**
     * Tests one term and estimates its effects. {@code subDesign} is the design restricted to the given {@code rows} of
     * the profiles.
     */
    private TermFinding finding(
            Inputs inputs, Design subDesign, TermTestPlan test, int[] rows, Map<String, String> controls) {
        TermModel model = TermModel.of(subDesign, test);
        int[] sizes = inputs.evidence.profiles().sizes();
        Optional<int[]> balanced =
                subsampler.flatMap(available -> SizeBalance.of(Indices.select(sizes, rows), test.units(), model));
        balanced.ifPresent(
                balancedSizes -> IntStream.range(0, rows.length).forEach(i -> sizes[rows[i]] = balancedSizes[i]));
        Evidence evidence = balanced.isPresent() ? inputs.atSizes.apply(sizes) : inputs.evidence;
        TermColumns columns = new TermColumns(
                evidence.profiles(),
                Stream.of(test.units().members())
                        .map(members -> Indices.select(rows, members))
                        .toArray(int[][]::new),
                model);
        // If b is nested in a, the term a:b is a factor in its own right, not an interaction.
        boolean isInteraction = test.columns().size() > 1
                && test.columns().stream().allMatch(column -> subDesign.hasTerm(Set.of(column)));
        boolean withSpread = views.contains(View.MEANS) && ReplicateDispersion.appliesTo(subDesign, test, model);
        TermStatistics.PValues pValues = TermStatistics.of(
                        views,
                        columns,
                        evidence.distances()
                                .filter(any -> views.contains(View.MW2))
                                .map(matrix -> matrix.select(rows)),
                        test.units(),
                        isInteraction,
                        withSpread)
                .pValues(design.permutations(), design.significance(), inputs.seed);
        double pValue = pValues.byView().isEmpty() ? 1 : Math.max(pValues.overall(), model.minPValue());
        // When the term is size itself, a difference in a size trait is trivial, so it is not reported.
        boolean reportsSizes = test.columns().stream().noneMatch("size"::equalsIgnoreCase);
        DifferenceRanking ranking = new DifferenceRanking(
                columns,
                inputs.evidence.profiles(),
                new TermComparisons(subDesign, test, model, columns.units(), controls).all(isInteraction),
                reportsSizes);
        ReportedDifferences differences = (withSpread ? ranking.withSpreadOfReplicates() : ranking)
                .rank(pValues.byView().keySet(), design.significance());
        return new TermFinding(
                test.name(),
                List.of(),
                pValue,
                pValues.byView(),
                test.permuted(),
                model.scheme() == TermModel.Scheme.ROTATED,
                balanced.isPresent(),
                differences.withPValueFloor(pValue, false),
                List.of());
    }
}
