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
import org.bundlemix.inference.internal.features.ReplicateDispersion;
import org.bundlemix.inference.internal.features.TermColumns;
import org.bundlemix.inference.internal.features.TypeShares;
import org.bundlemix.inference.internal.features.WeightedColumn;

/**
 * Estimates the effects of one term on every trait. The results are the candidates that {@link DifferenceRanking}
 * corrects for multiple testing and sorts. The components are the same as in that class.
 */
record CandidateEstimation(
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
    static final double PRECEDENCE_RATIO = 2;

    /** Returns a list of candidates for each view, followed by one list for the dispersion of the replicates. */
    List<List<Candidate>> byView(Set<View> views, Meter meter) {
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
        return Stream.concat(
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
    }

    private List<Candidate> entries(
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

    boolean areSpecimens() {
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
    private List<Candidate> ofTrait(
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

        List<Candidate> entries = new ArrayList<>();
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
                        entries.add(new Candidate(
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
    private static List<Candidate> withSharedStrength(List<Candidate> entries) {
        Predicate<Candidate> isLocation = entry -> entry.change().summary().kind() != TraitSummary.Kind.SPREAD;
        double largest = entries.stream()
                .filter(isLocation)
                .map(Candidate::contrast)
                .filter(each -> Math.abs(each.change()) > each.halfWidth())
                .mapToDouble(each -> Math.abs(each.change()))
                .max()
                .orElse(0);
        return entries.stream()
                .map(entry -> {
                    double magnitude = Math.abs(entry.contrast().change());
                    double fraction = Math.max(0, magnitude - entry.contrast().halfWidth())
                            / (Math.max(magnitude, isLocation.test(entry) ? largest : 0) + Double.MIN_NORMAL);
                    return entry.withStrength(entry.strength() * fraction);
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
}
