package org.bundlemix.inference.internal.effects;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import org.bundlemix.inference.Difference;

/**
 * A list of differences that also carries the effect estimate behind each one. This lets the public records, whose
 * components are plain lists of {@link Difference}, supply effects as well.
 */
public final class ReportedDifferences extends AbstractList<Difference> implements RandomAccess {
    /** A difference with its effect estimate. The estimate is empty for a tangent coordinate, which is not reported. */
    record Entry(Difference difference, Optional<EffectEstimate> effect) {
        Entry withPValueFloor(double pValue) {
            Difference raised = new Difference(
                    difference.column(),
                    difference.level(),
                    difference.against(),
                    difference.effect(),
                    difference.lower(),
                    difference.upper(),
                    Math.max(pValue, difference.adjustedPValue()));
            return new Entry(raised, effect.map(estimate -> estimate.withPValue(raised.adjustedPValue())));
        }

        boolean isSizeTrait() {
            return effect.filter(
                            estimate -> estimate.change().measured().trait().isSize())
                    .isPresent();
        }
    }

    private final List<Entry> entries;

    ReportedDifferences(List<Entry> entries) {
        this.entries = List.copyOf(entries);
    }

    /**
     * Returns an unmodifiable list of {@code differences}, which keeps the effect estimates if the argument carries
     * any.
     */
    public static ReportedDifferences copyOf(List<Difference> differences) {
        return differences instanceof ReportedDifferences reported
                ? reported
                : new ReportedDifferences(differences.stream()
                        .map(each -> new Entry(each, Optional.empty()))
                        .toList());
    }

    /** Concatenates several lists, and moves the differences that are significant at {@code level} to the front. */
    public static ReportedDifferences joined(List<List<Difference>> lists, double level) {
        return new ReportedDifferences(lists.stream()
                .flatMap(list -> copyOf(list).entries.stream())
                .sorted(Comparator.comparing(entry -> entry.difference.adjustedPValue() > level))
                .toList());
    }

    /**
     * Returns this list with each change in an angle unwrapped along the series, since a drifting angle may rotate by
     * more than half a turn.
     */
    public ReportedDifferences withUnwrappedAngles() {
        return new ReportedDifferences(entries.stream()
                .map(entry -> new Entry(entry.difference, entry.effect.map(EffectEstimate::withUnwrappedAngles)))
                .toList());
    }

    public List<EffectEstimate> effects() {
        return entries.stream().flatMap(entry -> entry.effect.stream()).toList();
    }

    public Optional<EffectEstimate> effectAt(int index) {
        return entries.get(index).effect;
    }

    /**
     * Returns this list with each adjusted p-value raised to at least {@code pValue}, the p-value of the omnibus test.
     * Size traits are not part of a term's omnibus test, so they keep their own p-values unless
     * {@code includeSizeTraits} is true.
     */
    public ReportedDifferences withPValueFloor(double pValue, boolean includeSizeTraits) {
        return new ReportedDifferences(entries.stream()
                .map(entry -> includeSizeTraits || !entry.isSizeTrait() ? entry.withPValueFloor(pValue) : entry)
                .toList());
    }

    @Override
    public Difference get(int index) {
        return entries.get(index).difference;
    }

    @Override
    public int size() {
        return entries.size();
    }
}
