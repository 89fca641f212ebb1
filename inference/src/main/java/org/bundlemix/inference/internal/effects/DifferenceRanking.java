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
import org.bundlemix.inference.internal.features.ReplicateSpread;
import org.bundlemix.inference.internal.features.TermColumns;
import org.bundlemix.inference.internal.features.TypeShares;
import org.bundlemix.inference.internal.features.WeightedColumn;

/**
 * Lists what differs by one term. The tested columns decide, and plain summaries tell. The false discovery rate is held by Benjamini and Hochberg's method with weights (Genovese, Roeder and
 * Wasserman 2006) that give each view the same part of it, so that a few shares are not drowned by hundreds of spreads. A view's secondary traits have a part of their own, for the same reason.
 *
 * <p>Those that pass come first, by the least effect that their intervals allow, in standard deviations of one observation. Then come any
 * sizes that differ, and the rest by their p-values.
 *
 * @param columns of the profiles that are tested
 * @param whole the same profiles before any subsampling
 */
public record DifferenceRanking(
        TermColumns columns, Profiles whole, List<EffectContrast> comparisons, boolean tellsSizes) {
    /** Up to so many comparisons each get a row. Of more, each trait has the one that stands out most. */
    private static final int MOST_APART = 12;

    /** A type must be spread over at least so many replicates, by Kish's effective number. Below that it is one replicate's peculiarity. */
    private static final double FEWEST_HOLDERS = 1.5;

    /** An effect within one type comes before the same in all observations, and a secondary trait before another, only if it is so many times as large. */
    private static final double BEYOND = 2;

    /** The change that is told, any that it stands beside, and the first tested column's estimate. */
    private record Entry(
            SummaryChange change,
            Optional<SummaryChange> beside,
            EffectEstimator.Estimate tested,
            double pValue,
            double strength) {
        /** Returns whether the tested values differ even after Bonferroni's correction for so many, where the plain means go the other way. */
        boolean isMasked(double level, int count) {
            return pValue >= 1
                    && change.measured().view() != View.SHARES
                    && change.measured().trait().scalarMoment().isPresent()
                    && tested.pValue() * count <= level;
        }

        boolean isOfSize() {
            return change.measured().trait().isSize();
        }

        List<Object> subject() {
            return List.of(change.summary().name(), change.sides());
        }

        SummaryChange contrast() {
            return beside.map(change::less).orElse(change);
        }

        Entry withStrength(double other) {
            return new Entry(change, beside, tested, pValue, other);
        }

        Entry withPValue(double other) {
            return new Entry(change, beside, tested, other, strength);
        }
    }

    /** Returns these with the spread between the replicates among them, if it can be measured. */
    public DifferenceRanking withSpreadOfReplicates() {
        return ReplicateSpread.added(columns.profiles(), columns.units(), columns.model())
                .flatMap(tested -> ReplicateSpread.added(whole, columns.units(), columns.model())
                        .map(told -> new DifferenceRanking(
                                new TermColumns(tested, columns.units(), columns.model()),
                                told,
                                comparisons,
                                tellsSizes)))
                .orElse(this);
    }

    public ReportedDifferences in(Set<View> views, double level) {
        try (Meter meter = Meter.open("Estimating the effects")) {
            return in(views, level, meter);
        }
    }

    private ReportedDifferences in(Set<View> views, double level, Meter meter) {
        List<View> listed = List.copyOf(views);
        List<EffectEstimator> models = comparisons.size() > MOST_APART
                ? List.of(new EffectEstimator(columns.model(), comparisons))
                : comparisons.stream()
                        .map(each -> new EffectEstimator(columns.model().narrowedTo(each.column()), List.of(each)))
                        .toList();
        Set<String> lone = loneTypes();
        boolean typesAreGroups = typesAreGroups();
        // The spread between replicates has a part of its own, and comes after whatever else is named, which often
        // causes it.
        List<List<Entry>> byView = Stream.concat(
                        IntStream.range(0, listed.size())
                                .mapToObj(v -> meter.part(
                                        v / (listed.size() + 1.0),
                                        (v + 1) / (listed.size() + 1.0),
                                        () -> entries(
                                                listed.get(v),
                                                each -> !ReplicateSpread.is(each),
                                                models,
                                                lone,
                                                typesAreGroups))),
                        Stream.of(entries(View.SPREADS, ReplicateSpread::is, models, lone, typesAreGroups).stream()
                                .map(entry -> entry.withStrength(-1))
                                .toList()))
                .toList();
        List<List<Entry>> families = byView.stream()
                .flatMap(view -> view.stream()
                        .filter(entry -> !entry.isOfSize())
                        .collect(Collectors.partitioningBy(
                                entry -> entry.change.summary().isSecondary()
                                        && entry.change.measured().view() != View.SPREADS))
                        .values()
                        .stream())
                .filter(family -> !family.isEmpty())
                .toList();
        int count = families.stream().mapToInt(List::size).sum();
        List<Entry> all = families.stream()
                .flatMap(family -> family.stream()
                        .map(entry -> entry.withPValue(entry.pValue * families.size() * family.size() / count)))
                .collect(Collectors.toList());
        double[] ofTraits = Corrections.benjaminiHochberg(
                all.stream().mapToDouble(entry -> Math.min(1, entry.pValue)).toArray());
        byView.stream().flatMap(List::stream).filter(Entry::isOfSize).forEach(all::add);
        // A family of one gets much weight, and a spread must not be named while its own interval holds 1.
        Arrays.setAll(
                ofTraits,
                i -> ReplicateSpread.is(all.get(i).change.measured())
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
                .collect(Collectors.toMap(Entry::subject, Entry::strength, Math::max));
        double[] strengths = all.stream()
                .mapToDouble(entry -> {
                    double ofAll = overall.getOrDefault(entry.subject(), 0.0);
                    return !entry.change.measured().type().isEmpty() && entry.strength < BEYOND * ofAll
                            ? Math.min(entry.strength, Math.nextDown(ofAll))
                            : entry.strength;
                })
                .toArray();
        return new ReportedDifferences(IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(i -> adjusted[i] > level ? 2 : i >= count ? 1 : 0)
                        .thenComparingDouble(i -> adjusted[i] <= level
                                ? -strengths[i]
                                : all.get(i).isMasked(level, count) ? 0 : all.get(i).pValue))
                .map(i -> told(all.get(i), adjusted[i], all.get(i).isMasked(level, count)))
                .toList());
    }

    private List<Entry> entries(
            View view,
            Predicate<MeasuredTrait> which,
            List<EffectEstimator> models,
            Set<String> lone,
            boolean typesAreGroups) {
        List<MeasuredTrait> tested = columns.profiles().measured();
        int[] own = IntStream.range(0, tested.size())
                .filter(m -> tested.get(m).view() == view
                        && which.test(tested.get(m))
                        && !lone.contains(tested.get(m).type())
                        && (tellsSizes || !tested.get(m).trait().isSize()))
                .toArray();
        if (own.length == 0) {
            return List.of();
        }
        List<List<WeightedColumn>> weighted = view == View.SHARES
                ? List.of(columns.beyondMedian(column -> column.view() == view && !column.isRegion()))
                : columns.byFamily(Indices.select(tested, own).stream()
                        .flatMap(each -> each.tested().stream())
                        .toList());
        // An interaction must show in the shares as they are too, and an overall mean that only follows the shares is
        // named after them.
        List<List<WeightedColumn>> second = view == View.MEANS && !typesAreGroups
                ? columns.byFamily(columns.all(
                        column -> column.view() == View.STATES && column.type().isEmpty()))
                : view == View.SHARES && isInteraction()
                        ? columns.byFamily(columns.all(column -> column.view() == view && !column.isRegion()))
                        : List.of();
        boolean areSpecimens = areSpecimens();
        return models.stream()
                .flatMap(effects -> {
                    Map<List<String>, EffectEstimator.Estimate> first = estimates(effects, weighted);
                    Map<List<String>, EffectEstimator.Estimate> other = estimates(effects, second);
                    return Meter.map("Estimating the effects", own.length, i -> {
                                MeasuredTrait trait = tested.get(own[i]);
                                return ofTrait(
                                        whole.measured().get(own[i]),
                                        lookUp(trait, first),
                                        lookUp(trait, other),
                                        effects.comparisons().size(),
                                        areSpecimens);
                            })
                            .stream()
                            .flatMap(List::stream)
                            .map(entry -> typesAreGroups && view != View.MEANS ? entry.withStrength(0) : entry);
                })
                .toList();
    }

    private boolean areSpecimens() {
        return Arrays.stream(whole.sizes()).allMatch(size -> size == 1);
    }

    private boolean isInteraction() {
        return comparisons.stream().anyMatch(each -> each.beside().isPresent());
    }

    private static Map<List<String>, EffectEstimator.Estimate> estimates(
            EffectEstimator effects, List<List<WeightedColumn>> families) {
        return families.stream()
                .flatMap(family -> effects.on(family).stream())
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

    /** A summary of several moments must pass twice: some moment must differ, and so must the summary itself. */
    private List<Entry> ofTrait(
            MeasuredTrait measured,
            List<EffectEstimator.Estimate> moments,
            List<EffectEstimator.Estimate> second,
            int choices,
            boolean areSpecimens) {
        if (moments.isEmpty()) {
            return List.of();
        }
        EffectEstimator.Estimate best =
                Collections.min(moments, Comparator.comparingDouble(EffectEstimator.Estimate::pValue));
        EffectContrast comparison = best.comparison();
        boolean isScalar = measured.trait().scalarMoment().isPresent();
        ToDoubleFunction<List<EffectEstimator.Estimate>> size = some -> Vectors.norm(some.stream()
                        .mapToDouble(each -> isScalar ? each.least() : each.effect())
                        .toArray())
                * comparison.effect().span();
        boolean isShare = measured.view() == View.SHARES;
        // Moments that are seen from their strata are not those that were tested, and their summary answers for itself.
        boolean isRelative = measured.trait().relativeToStratum().isPresent()
                && comparison.effect().strata().count() > 1;
        double strength = isShare
                ? size.applyAsDouble(moments) * measured.unit()
                : Math.min(size.applyAsDouble(moments), size.applyAsDouble(second.isEmpty() ? moments : second))
                        / measured.unit();
        double pValue = isRelative
                ? 0
                : Math.max(
                        moments.size() * best.pValue(),
                        isShare && !second.isEmpty() ? second.get(0).pValue() : 0);

        List<Entry> entries = new ArrayList<>();
        for (TraitSummary summary : measured.trait().summaries()) {
            Function<SimpleEffect, Optional<SummaryChange>> plain = effect -> SummaryChange.of(
                    measured, summary, effect, columns.units(), whole.names().size(), areSpecimens);
            Optional<SummaryChange> beside = comparison.beside().flatMap(plain);
            plain.apply(comparison.effect())
                    .filter(any -> beside.isPresent() == comparison.beside().isPresent())
                    .ifPresent(change -> {
                        SummaryChange contrast = beside.map(change::less).orElse(change);
                        // What the test sees must go the way of the user's own numbers, as it may not for a share
                        // beyond the median type's.
                        boolean contradicts = isScalar && beside.isEmpty() && contrast.change() * best.effect() <= 0;
                        entries.add(new Entry(
                                change,
                                beside,
                                best,
                                contradicts
                                        ? 1
                                        : Math.min(
                                                1, isScalar ? pValue : Math.max(pValue, choices * contrast.pValue())),
                                strength * (summary.isSecondary() ? 1 / BEYOND : 1)));
                    });
        }
        return isScalar ? entries : ofOneMove(entries);
    }

    /** The summaries of one move share its strength by how much of it each is sure to have, so a tilt is told by the coordinate that it changes most. */
    private static List<Entry> ofOneMove(List<Entry> entries) {
        Predicate<Entry> isOfTheMove = entry -> entry.change.summary().kind() != TraitSummary.Kind.SPREAD;
        double largest = entries.stream()
                .filter(isOfTheMove)
                .map(Entry::contrast)
                .filter(each -> Math.abs(each.change()) > each.reach())
                .mapToDouble(each -> Math.abs(each.change()))
                .max()
                .orElse(0);
        return entries.stream()
                .map(entry -> {
                    double size = Math.abs(entry.contrast().change());
                    double part = Math.max(0, size - entry.contrast().reach())
                            / (Math.max(size, isOfTheMove.test(entry) ? largest : 0) + Double.MIN_NORMAL);
                    return entry.withStrength(entry.strength * part);
                })
                .toList();
    }

    /** Where found types are groups of populations, the means tell the shift. */
    private boolean typesAreGroups() {
        return !whole.regions().isEmpty()
                && TypeShares.areGroups(whole.measured().stream()
                        .filter(each -> each.view() == View.SHARES)
                        .map(each -> Stream.of(columns.units())
                                .flatMapToInt(Arrays::stream)
                                .mapToDouble(row -> each.moments(row)[0] / 100)
                                .toArray())
                        .toList());
    }

    private Set<String> loneTypes() {
        return whole.measured().stream()
                .filter(each -> each.view() == View.SHARES)
                .filter(each -> {
                    double[] shares = Stream.of(columns.units())
                            .mapToDouble(rows -> Arrays.stream(rows)
                                    .mapToDouble(row -> each.moments(row)[0])
                                    .average()
                                    .orElseThrow())
                            .toArray();
                    return Math.pow(Vectors.total(shares), 2) < FEWEST_HOLDERS * Vectors.dot(shares, shares);
                })
                .map(MeasuredTrait::type)
                .collect(Collectors.toSet());
    }

    /** A difference has a share and a variance on the scales of their tests, and anything else as it is told, for each unit of a covariate. */
    private ReportedDifferences.Entry told(Entry entry, double adjusted, boolean isMasked) {
        MeasuredTrait measured = entry.change.measured();
        EffectContrast comparison = entry.tested.comparison();
        Profiles.Column tested = measured.tested().get(0);
        boolean asTested = measured.view() == View.SHARES || measured.view() == View.SPREADS;
        SummaryChange contrast = entry.beside
                .map(entry.change::less)
                .or(() -> Optional.of(comparison.modelled())
                        .filter(modelled -> !asTested
                                && !modelled.equals(comparison.effect())
                                && measured.trait().scalarMoment().isPresent())
                        .flatMap(modelled -> SummaryChange.of(
                                measured,
                                entry.change.summary(),
                                modelled,
                                columns.units(),
                                whole.names().size(),
                                areSpecimens())))
                .orElse(entry.change);
        double effect = asTested
                ? entry.tested.effect()
                : contrast.change() / comparison.effect().span();
        double reach = asTested
                ? entry.tested.reach()
                : contrast.reach() / comparison.effect().span();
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
                        effect - reach,
                        effect + reach,
                        adjusted),
                Optional.of(new EffectEstimate(entry.change, adjusted, entry.beside, isMasked))
                        .filter(any ->
                                whole.hasTraits() || measured.view() == View.SHARES || ReplicateSpread.is(measured)));
    }
}
