package org.bundlemix.inference.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Corrections;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.internal.features.ReplicateDispersion;
import org.bundlemix.inference.internal.features.TermColumns;
import org.bundlemix.inference.internal.features.TypeShares;
import org.bundlemix.inference.internal.features.WeightedColumn;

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
     * The maximum number of comparisons that are each reported separately. With more, each trait is reported only for
     * its most extreme comparison.
     */
    private static final int MAX_SEPARATE_COMPARISONS = 12;

    /**
     * The minimum effective number of replicates (Kish's formula) in which a type must occur. Below that, the type is a
     * peculiarity of one replicate.
     */
    private static final double MIN_EFFECTIVE_REPLICATES = 1.5;

    /**
     * An effect within one type outranks the same effect over all observations only if it is this many times as large.
     * The same factor applies to a secondary trait against a primary one.
     */
    private static final double PRECEDENCE_RATIO = 2;

    /**
     * One candidate difference.
     *
     * @param change the change that is reported
     * @param referenceEffect in an interaction, the simple effect that {@code change} is compared with
     * @param tested the estimate from the trait's most significant tested column
     * @param strength the standardised effect size by which significant entries are ranked
     */
    private record Entry(
            SummaryChange change,
            Optional<SummaryChange> referenceEffect,
            EffectEstimator.Estimate tested,
            double pValue,
            double strength) {
        /**
         * Returns whether the tested values differ significantly, even after a Bonferroni correction for {@code count}
         * tests, while the raw means differ in the opposite direction.
         */
        boolean isMasked(double level, int count) {
            return pValue >= 1
                    && change.measured().view() != View.SHARES
                    && change.measured().trait().scalarMoment().isPresent()
                    && tested.pValue() * count <= level;
        }

        /**
         * Returns this entry with its p-value multiplied by {@code numerator / denominator}. A p-value of 1 stays 1,
         * because it also marks an effect whose raw means contradict the test, and no weight may make that one
         * significant.
         */
        Entry weighted(int numerator, int denominator) {
            return pValue >= 1 ? this : withPValue(pValue * numerator / denominator);
        }

        boolean isSizeTrait() {
            return change.measured().trait().isSize();
        }

        List<Object> comparisonKey() {
            return List.of(change.summary().name(), change.sides());
        }

        SummaryChange contrast() {
            return referenceEffect.map(change::minus).orElse(change);
        }

        Entry withStrength(double other) {
            return new Entry(change, referenceEffect, tested, pValue, other);
        }

        Entry withPValue(double other) {
            return new Entry(change, referenceEffect, tested, other, strength);
        }
    }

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
        List<View> listed = List.copyOf(views);
        List<EffectEstimator> estimators = comparisons.size() > MAX_SEPARATE_COMPARISONS
                ? List.of(new EffectEstimator(columns.model(), comparisons))
                : comparisons.stream()
                        .map(each -> new EffectEstimator(columns.model().narrowedTo(each.column()), List.of(each)))
                        .toList();
        Set<String> singleReplicateTypes = singleReplicateTypes();
        boolean typesSeparatePopulations = typesSeparatePopulations();
        // The dispersion of the replicates forms its own family. It ranks after every other significant difference,
        // since those often cause it.
        List<List<Entry>> byView = Stream.concat(
                        IntStream.range(0, listed.size())
                                .mapToObj(v -> meter.part(
                                        v / (listed.size() + 1.0),
                                        (v + 1) / (listed.size() + 1.0),
                                        () -> entries(
                                                listed.get(v),
                                                each -> !ReplicateDispersion.is(each),
                                                estimators,
                                                singleReplicateTypes,
                                                typesSeparatePopulations))),
                        Stream.of(entries(
                                        View.SPREADS,
                                        ReplicateDispersion::is,
                                        estimators,
                                        singleReplicateTypes,
                                        typesSeparatePopulations)
                                .stream()
                                .map(entry -> entry.withStrength(-1))
                                .toList()))
                .toList();
        List<List<Entry>> families = byView.stream()
                .flatMap(view -> view.stream()
                        .filter(entry -> !entry.isSizeTrait())
                        .collect(Collectors.partitioningBy(
                                entry -> entry.change.summary().isSecondary()
                                        && entry.change.measured().view() != View.SPREADS))
                        .values()
                        .stream())
                .filter(family -> !family.isEmpty())
                .toList();
        int count = families.stream().mapToInt(List::size).sum();
        List<Entry> all = families.stream()
                .flatMap(family -> family.stream().map(entry -> entry.weighted(families.size() * family.size(), count)))
                .collect(Collectors.toList());
        double[] ofTraits = Corrections.benjaminiHochberg(
                all.stream().mapToDouble(entry -> Math.min(1, entry.pValue)).toArray());
        byView.stream().flatMap(List::stream).filter(Entry::isSizeTrait).forEach(all::add);
        // A family of one test gets a large weight, but a dispersion ratio must not be significant while its own
        // confidence interval contains 1.
        Arrays.setAll(
                ofTraits,
                i -> ReplicateDispersion.is(all.get(i).change.measured())
                        ? Math.max(ofTraits[i], all.get(i).change.pValue())
                        : ofTraits[i]);
        double[] adjusted = Vectors.join(List.of(
                ofTraits,
                Corrections.holm(
                        all.stream().skip(count).mapToDouble(Entry::pValue).toArray())));
        Map<List<Object>, Double> overall = IntStream.range(0, count)
                .filter(i -> adjusted[i] <= level)
                .mapToObj(all::get)
                .filter(entry -> entry.change.measured().type().isEmpty())
                .collect(Collectors.toMap(Entry::comparisonKey, Entry::strength, Math::max));
        double[] strengths = all.stream()
                .mapToDouble(entry -> {
                    double overallStrength = overall.getOrDefault(entry.comparisonKey(), 0.0);
                    return !entry.change.measured().type().isEmpty()
                                    && entry.strength < PRECEDENCE_RATIO * overallStrength
                            ? Math.min(entry.strength, Math.nextDown(overallStrength))
                            : entry.strength;
                })
                .toArray();
        return new ReportedDifferences(IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(i -> adjusted[i] > level ? 2 : i >= count ? 1 : 0)
                        .thenComparingDouble(i -> adjusted[i] <= level
                                ? -strengths[i]
                                : all.get(i).isMasked(level, count) ? 0 : all.get(i).pValue))
                .map(i -> reported(all.get(i), adjusted[i], all.get(i).isMasked(level, count)))
                .toList());
    }

    private List<Entry> entries(
            View view,
            Predicate<MeasuredTrait> which,
            List<EffectEstimator> estimators,
            Set<String> singleReplicateTypes,
            boolean typesSeparatePopulations) {
        List<MeasuredTrait> tested = columns.profiles().measured();
        int[] traitIndices = IntStream.range(0, tested.size())
                .filter(m -> tested.get(m).view() == view
                        && which.test(tested.get(m))
                        && !singleReplicateTypes.contains(tested.get(m).type())
                        && (reportsSizes || !tested.get(m).trait().isSize()))
                .toArray();
        if (traitIndices.length == 0) {
            return List.of();
        }
        List<List<WeightedColumn>> weighted = view == View.SHARES
                ? List.of(columns.logRatiosToMedian(column -> column.view() == view && !column.isRegion()))
                : columns.byFamily(Indices.select(tested, traitIndices).stream()
                        .flatMap(each -> each.tested().stream())
                        .toList());
        // Columns for a second check: an interaction must also appear in the untransformed shares, and an overall mean
        // that changes only because the shares change ranks after the shares.
        List<List<WeightedColumn>> checkColumns = view == View.MEANS && !typesSeparatePopulations
                ? columns.byFamily(columns.all(
                        column -> column.view() == View.STATES && column.type().isEmpty()))
                : view == View.SHARES && isInteraction()
                        ? columns.byFamily(columns.all(column -> column.view() == view && !column.isRegion()))
                        : List.of();
        boolean areSpecimens = areSpecimens();
        return estimators.stream()
                .flatMap(estimator -> {
                    Map<List<String>, EffectEstimator.Estimate> mainEstimates = estimates(estimator, weighted);
                    Map<List<String>, EffectEstimator.Estimate> checkEstimates = estimates(estimator, checkColumns);
                    return Meter.map("Estimating the effects", traitIndices.length, i -> {
                                MeasuredTrait trait = tested.get(traitIndices[i]);
                                return ofTrait(
                                        fullProfiles.measured().get(traitIndices[i]),
                                        lookUp(trait, mainEstimates),
                                        lookUp(trait, checkEstimates),
                                        estimator.comparisons().size(),
                                        areSpecimens);
                            })
                            .stream()
                            .flatMap(List::stream)
                            .map(entry ->
                                    typesSeparatePopulations && view != View.MEANS ? entry.withStrength(0) : entry);
                })
                .toList();
    }

    private boolean areSpecimens() {
        return Arrays.stream(fullProfiles.sizes()).allMatch(size -> size == 1);
    }

    private boolean isInteraction() {
        return comparisons.stream().anyMatch(each -> each.referenceEffect().isPresent());
    }

    private static Map<List<String>, EffectEstimator.Estimate> estimates(
            EffectEstimator estimator, List<List<WeightedColumn>> families) {
        return families.stream()
                .flatMap(family -> estimator.on(family).stream())
                .collect(Collectors.toMap(each -> key(each.column().source()), each -> each, (first, later) -> later));
    }

    private static List<EffectEstimator.Estimate> lookUp(
            MeasuredTrait trait, Map<List<String>, EffectEstimator.Estimate> estimates) {
        return trait.tested().stream()
                .flatMap(column -> Stream.ofNullable(estimates.get(key(column))))
                .toList();
    }

    private static List<String> key(Profiles.Column column) {
        return List.of(column.type(), column.coordinate());
    }

    /**
     * Returns an entry for each summary of one trait. A summary of several moments, such as a mean direction, is
     * significant only if both one of the moments and the summary itself differ.
     */
    private List<Entry> ofTrait(
            MeasuredTrait measured,
            List<EffectEstimator.Estimate> moments,
            List<EffectEstimator.Estimate> checkEstimates,
            int comparisonCount,
            boolean areSpecimens) {
        if (moments.isEmpty()) {
            return List.of();
        }
        EffectEstimator.Estimate best =
                Collections.min(moments, Comparator.comparingDouble(EffectEstimator.Estimate::pValue));
        EffectContrast comparison = best.comparison();
        boolean isScalar = measured.trait().scalarMoment().isPresent();
        ToDoubleFunction<List<EffectEstimator.Estimate>> magnitude = estimates -> Vectors.norm(estimates.stream()
                        .mapToDouble(each -> isScalar ? each.minMagnitude() : each.effect())
                        .toArray())
                * comparison.effect().span();
        boolean isShare = measured.view() == View.SHARES;
        // Moments that are expressed relative to their stratum are not the ones that were tested, so only the p-value
        // of the summary applies.
        boolean isRelative = measured.trait().relativeToStratum().isPresent()
                && comparison.effect().strata().count() > 1;
        double strength = isShare
                ? magnitude.applyAsDouble(moments) * measured.unit()
                : Math.min(
                                magnitude.applyAsDouble(moments),
                                magnitude.applyAsDouble(checkEstimates.isEmpty() ? moments : checkEstimates))
                        / measured.unit();
        double pValue = isRelative
                ? 0
                : Math.max(
                        moments.size() * best.pValue(),
                        isShare && !checkEstimates.isEmpty()
                                ? checkEstimates.get(0).pValue()
                                : 0);

        List<Entry> entries = new ArrayList<>();
        for (TraitSummary summary : measured.trait().summaries()) {
            Function<SimpleEffect, Optional<SummaryChange>> rawChange = effect -> SummaryChange.of(
                    measured,
                    summary,
                    effect,
                    columns.units(),
                    fullProfiles.names().size(),
                    areSpecimens);
            Optional<SummaryChange> referenceEffect =
                    comparison.referenceEffect().flatMap(rawChange);
            rawChange
                    .apply(comparison.effect())
                    .filter(any -> referenceEffect.isPresent()
                            == comparison.referenceEffect().isPresent())
                    .ifPresent(change -> {
                        SummaryChange contrast =
                                referenceEffect.map(change::minus).orElse(change);
                        // The tested effect must have the same sign as the raw change. The signs can differ, for
                        // example, for a share that is tested as a log-ratio.
                        boolean contradicts =
                                isScalar && referenceEffect.isEmpty() && contrast.change() * best.effect() <= 0;
                        entries.add(new Entry(
                                change,
                                referenceEffect,
                                best,
                                contradicts
                                        ? 1
                                        : Math.min(
                                                1,
                                                isScalar
                                                        ? pValue
                                                        : Math.max(pValue, comparisonCount * contrast.pValue())),
                                strength * (summary.isSecondary() ? 1 / PRECEDENCE_RATIO : 1)));
                    });
        }
        return isScalar ? entries : withSharedStrength(entries);
    }

    /**
     * Scales the strength of each summary of one multivariate change by its confidence limit nearest zero, relative to
     * the largest significant change. A tilt, for example, is then reported by the coordinate that changes most.
     */
    private static List<Entry> withSharedStrength(List<Entry> entries) {
        Predicate<Entry> isLocation = entry -> entry.change.summary().kind() != TraitSummary.Kind.SPREAD;
        double largest = entries.stream()
                .filter(isLocation)
                .map(Entry::contrast)
                .filter(each -> Math.abs(each.change()) > each.halfWidth())
                .mapToDouble(each -> Math.abs(each.change()))
                .max()
                .orElse(0);
        return entries.stream()
                .map(entry -> {
                    double magnitude = Math.abs(entry.contrast().change());
                    double fraction = Math.max(0, magnitude - entry.contrast().halfWidth())
                            / (Math.max(magnitude, isLocation.test(entry) ? largest : 0) + Double.MIN_NORMAL);
                    return entry.withStrength(entry.strength * fraction);
                })
                .toList();
    }

    /**
     * Returns whether the automatically found types mostly separate whole populations. The means then describe the
     * shift better than the shares do.
     */
    private boolean typesSeparatePopulations() {
        return !fullProfiles.regions().isEmpty()
                && TypeShares.separatePopulations(fullProfiles.measured().stream()
                        .filter(each -> each.view() == View.SHARES)
                        .map(each -> Stream.of(columns.units())
                                .flatMapToInt(Arrays::stream)
                                .mapToDouble(row -> each.moments(row)[0] / 100)
                                .toArray())
                        .toList());
    }

    private Set<String> singleReplicateTypes() {
        return fullProfiles.measured().stream()
                .filter(each -> each.view() == View.SHARES)
                .filter(each -> {
                    double[] shares = Stream.of(columns.units())
                            .mapToDouble(rows -> Arrays.stream(rows)
                                    .mapToDouble(row -> each.moments(row)[0])
                                    .average()
                                    .orElseThrow())
                            .toArray();
                    return Math.pow(Vectors.total(shares), 2) < MIN_EFFECTIVE_REPLICATES * Vectors.dot(shares, shares);
                })
                .map(MeasuredTrait::type)
                .collect(Collectors.toSet());
    }

    /**
     * Converts an entry to its public form. The {@link Difference} gives shares and variances on the scale on which
     * they were tested, and other traits on the reported scale. An effect of a covariate is per unit of that covariate.
     */
    private ReportedDifferences.Entry reported(Entry entry, double adjusted, boolean isMasked) {
        MeasuredTrait measured = entry.change.measured();
        EffectContrast comparison = entry.tested.comparison();
        Profiles.Column tested = measured.tested().get(0);
        boolean asTested = measured.view() == View.SHARES || measured.view() == View.SPREADS;
        SummaryChange contrast = entry.referenceEffect
                .map(entry.change::minus)
                .or(() -> Optional.of(comparison.modelled())
                        .filter(modelled -> !asTested
                                && !modelled.equals(comparison.effect())
                                && measured.trait().scalarMoment().isPresent())
                        .flatMap(modelled -> SummaryChange.of(
                                measured,
                                entry.change.summary(),
                                modelled,
                                columns.units(),
                                fullProfiles.names().size(),
                                areSpecimens())))
                .orElse(entry.change);
        double effect = asTested
                ? entry.tested.effect()
                : contrast.change() / comparison.effect().span();
        double halfWidth = asTested
                ? entry.tested.halfWidth()
                : contrast.halfWidth() / comparison.effect().span();
        return new ReportedDifferences.Entry(
                new Difference(
                        asTested
                                ? tested
                                : new Profiles.Column(
                                        entry.change.summary().kind() == TraitSummary.Kind.SPREAD
                                                ? View.SPREADS
                                                : tested.view(),
                                        tested.type(),
                                        entry.change.summary().name(),
                                        false,
                                        entry.change.values().get(),
                                        tested.counts(),
                                        measured.trait().scalarMoment().isPresent() ? tested.deviation() : 0),
                        comparison.level(),
                        comparison.against(),
                        effect,
                        effect - halfWidth,
                        effect + halfWidth,
                        adjusted),
                Optional.of(new EffectEstimate(entry.change, adjusted, entry.referenceEffect, isMasked))
                        .filter(any -> fullProfiles.hasTraits()
                                || measured.view() == View.SHARES
                                || ReplicateDispersion.is(measured)));
    }
}
