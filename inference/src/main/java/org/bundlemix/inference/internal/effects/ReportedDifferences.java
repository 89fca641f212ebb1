package org.bundlemix.inference.internal.effects;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import org.bundlemix.inference.Difference;

/** A list of differences that also holds each one as it is told. It lets the released records, which take a list, carry both. */
public final class ReportedDifferences extends AbstractList<Difference> implements RandomAccess {
    /** A difference in tangent coordinates is not told. */
    record Entry(Difference difference, Optional<EffectEstimate> effect) {
        Entry atLeast(double pValue) {
            Difference raised = new Difference(
                    difference.column(),
                    difference.level(),
                    difference.against(),
                    difference.effect(),
                    difference.lower(),
                    difference.upper(),
                    Math.max(pValue, difference.adjustedPValue()));
            return new Entry(raised, effect.map(own -> own.withPValue(raised.adjustedPValue())));
        }

        boolean isOfSize() {
            return effect.filter(own -> own.change().measured().trait().isSize())
                    .isPresent();
        }
    }

    private final List<Entry> entries;

    ReportedDifferences(List<Entry> entries) {
        this.entries = List.copyOf(entries);
    }

    /** Returns a list that cannot be changed, and keeps what is told. */
    public static ReportedDifferences copyOf(List<Difference> differences) {
        return differences instanceof ReportedDifferences told
                ? told
                : new ReportedDifferences(differences.stream()
                        .map(each -> new Entry(each, Optional.empty()))
                        .toList());
    }

    /** Returns several lists as one, whose significant differences come first. */
    public static ReportedDifferences joined(List<List<Difference>> lists, double level) {
        return new ReportedDifferences(lists.stream()
                .flatMap(list -> copyOf(list).entries.stream())
                .sorted(Comparator.comparing(entry -> entry.difference.adjustedPValue() > level))
                .toList());
    }

    /** Returns these as they are told of a drift, in which an angle may go more than halfway round. */
    public ReportedDifferences alongTheRows() {
        return new ReportedDifferences(entries.stream()
                .map(entry -> new Entry(entry.difference, entry.effect.map(EffectEstimate::alongTheRows)))
                .toList());
    }

    public List<EffectEstimate> effects() {
        return entries.stream().flatMap(entry -> entry.effect.stream()).toList();
    }

    public Optional<EffectEstimate> effectAt(int index) {
        return entries.get(index).effect;
    }

    /** Returns these with no p-value below that of a test. A size is not in a term's test, and keeps its own. */
    public ReportedDifferences atLeast(double pValue, boolean sizesToo) {
        return new ReportedDifferences(entries.stream()
                .map(entry -> sizesToo || !entry.isOfSize() ? entry.atLeast(pValue) : entry)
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
