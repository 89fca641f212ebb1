package org.bundlemix.inference.internal.effects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Corrections;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.internal.features.ReplicateDispersion;
import org.bundlemix.inference.internal.features.TermColumns;

/**
 * Estimates the effect of one term on every trait, adjusts the p-values, and ranks the results. Significance is
 * determined from the tested (weighted and winsorised) columns, whereas the reported effects are raw summaries.
 *
 * <p>The false discovery rate is controlled by the weighted Benjamini-Hochberg method (Genovese, Roeder and Wasserman
 * 2006). Each view (family of features) gets the same total weight, so that a few shares are not swamped by hundreds of
 * variances. For the same reason, the secondary traits of a view form a separate family.
 *
 * <p>Significant differences come first, ordered by the confidence limit nearest zero, in standard deviations of one
 * observation. Significant size traits follow, and then the remaining differences in order of p-value.
 *
 * @param columns the profile columns that are tested
 * @param fullProfiles the same profiles before any subsampling, from which the effects are reported
 */
public record DifferenceRanking(
        TermColumns columns, Profiles fullProfiles, List<EffectContrast> comparisons, boolean reportsSizes) {

    /**
     * Returns a ranking that also includes the dispersion of the replicates as a trait, or this ranking if the
     * dispersion cannot be measured.
     */
    public DifferenceRanking withSpreadOfReplicates() {
        return ReplicateDispersion.added(columns.profiles(), columns.units(), columns.model())
                .flatMap(tested -> ReplicateDispersion.added(fullProfiles, columns.units(), columns.model())
                        .map(reportedProfiles -> new DifferenceRanking(
                                new TermColumns(tested, columns.units(), columns.model()),
                                reportedProfiles,
                                comparisons,
                                reportsSizes)))
                .orElse(this);
    }

    public ReportedDifferences rank(Set<View> views, double level) {
        try (Meter meter = Meter.open("Estimating the effects")) {
            return rank(views, level, meter);
        }
    }

    private ReportedDifferences rank(Set<View> views, double level, Meter meter) {
        List<List<Candidate>> byView = estimation().byView(views, meter);
        List<List<Candidate>> families = byView.stream()
                .flatMap(view -> view.stream()
                        .filter(entry -> !entry.isSizeTrait())
                        .collect(Collectors.partitioningBy(
                                entry -> entry.change().summary().isSecondary()
                                        && entry.change().measured().view() != View.SPREADS))
                        .values()
                        .stream())
                .filter(family -> !family.isEmpty())
                .toList();
        int count = families.stream().mapToInt(List::size).sum();
        List<Candidate> all = families.stream()
                .flatMap(family -> family.stream().map(entry -> entry.weighted(families.size() * family.size(), count)))
                .collect(Collectors.toList());
        double[] ofTraits = Corrections.benjaminiHochberg(
                all.stream().mapToDouble(entry -> Math.min(1, entry.pValue())).toArray());
        byView.stream().flatMap(List::stream).filter(Candidate::isSizeTrait).forEach(all::add);
        // A family of one test gets a large weight, but a dispersion ratio must not be significant while its own
        // confidence interval contains 1.
        Arrays.setAll(
                ofTraits,
                i -> ReplicateDispersion.is(all.get(i).change().measured())
                        ? Math.max(ofTraits[i], all.get(i).change().pValue())
                        : ofTraits[i]);
        double[] adjusted = Vectors.join(List.of(
                ofTraits,
                Corrections.holm(
                        all.stream().skip(count).mapToDouble(Candidate::pValue).toArray())));
        Map<List<Object>, Double> overall = IntStream.range(0, count)
                .filter(i -> adjusted[i] <= level)
                .mapToObj(all::get)
                .filter(entry -> entry.change().measured().type().isEmpty())
                .collect(Collectors.toMap(Candidate::comparisonKey, Candidate::strength, Math::max));
        double[] strengths = all.stream()
                .mapToDouble(entry -> {
                    double overallStrength = overall.getOrDefault(entry.comparisonKey(), 0.0);
                    return !entry.change().measured().type().isEmpty()
                                    && entry.strength() < CandidateEstimation.PRECEDENCE_RATIO * overallStrength
                            ? Math.min(entry.strength(), Math.nextDown(overallStrength))
                            : entry.strength();
                })
                .toArray();
        return new ReportedDifferences(IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(i -> adjusted[i] > level ? 2 : i >= count ? 1 : 0)
                        .thenComparingDouble(i -> adjusted[i] <= level
                                ? -strengths[i]
                                : all.get(i).isMasked(level, count)
                                        ? 0
                                        : all.get(i).pValue()))
                .map(i -> reported(all.get(i), adjusted[i], all.get(i).isMasked(level, count)))
                .toList());
    }

    /**
     * Converts an entry to its public form. The {@link Difference} gives shares and variances on the scale on which
     * they were tested, and other traits on the reported scale. An effect of a covariate is per unit of that covariate.
     */
    private ReportedDifferences.Entry reported(Candidate entry, double adjusted, boolean isMasked) {
        MeasuredTrait measured = entry.change().measured();
        EffectContrast comparison = entry.tested().comparison();
        Profiles.Column tested = measured.tested().get(0);
        boolean asTested = measured.view() == View.SHARES || measured.view() == View.SPREADS;
        SummaryChange contrast = entry.referenceEffect()
                .map(entry.change()::minus)
                .or(() -> Optional.of(comparison.modelled())
                        .filter(modelled -> !asTested
                                && !modelled.equals(comparison.effect())
                                && measured.trait().scalarMoment().isPresent())
                        .flatMap(modelled -> SummaryChange.of(
                                measured,
                                entry.change().summary(),
                                modelled,
                                columns.units(),
                                fullProfiles.names().size(),
                                estimation().areSpecimens())))
                .orElse(entry.change());
        double effect = asTested
                ? entry.tested().effect()
                : contrast.change() / comparison.effect().span();
        double halfWidth = asTested
                ? entry.tested().halfWidth()
                : contrast.halfWidth() / comparison.effect().span();
        return new ReportedDifferences.Entry(
                new Difference(
                        asTested
                                ? tested
                                : new Profiles.Column(
                                        entry.change().summary().kind() == TraitSummary.Kind.SPREAD
                                                ? View.SPREADS
                                                : tested.view(),
                                        tested.type(),
                                        entry.change().summary().name(),
                                        false,
                                        entry.change().values().get(),
                                        tested.counts(),
                                        measured.trait().scalarMoment().isPresent() ? tested.deviation() : 0),
                        comparison.level(),
                        comparison.against(),
                        effect,
                        effect - halfWidth,
                        effect + halfWidth,
                        adjusted),
                Optional.of(new EffectEstimate(entry.change(), adjusted, entry.referenceEffect(), isMasked))
                        .filter(any -> fullProfiles.hasTraits()
                                || measured.view() == View.SHARES
                                || ReplicateDispersion.is(measured)));
    }

    private CandidateEstimation estimation() {
        return new CandidateEstimation(columns, fullProfiles, comparisons, reportsSizes);
    }
}
