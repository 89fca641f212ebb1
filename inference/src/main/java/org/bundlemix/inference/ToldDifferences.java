package org.bundlemix.inference;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;

/** A list of differences that also holds each one as it is told. It lets the released records, which take a list, carry both. */
final class ToldDifferences extends AbstractList<Difference> implements RandomAccess {
    /** A difference in tangent coordinates is not told. */
    record Entry(Difference difference, Optional<Effect> effect) {
        Entry atLeast(double pValue) {
            Difference raised = difference.atLeast(pValue);
            return new Entry(raised, effect.map(own -> own.withPValue(raised.adjustedPValue())));
        }

        boolean isOfSize() {
            return effect.filter(own -> own.measured().trait().isSize()).isPresent();
        }
    }

    private final List<Entry> entries;

    ToldDifferences(List<Entry> entries) {
        this.entries = List.copyOf(entries);
    }

    /** Returns a list that cannot be changed, and keeps what is told. */
    static ToldDifferences copyOf(List<Difference> differences) {
        return differences instanceof ToldDifferences told
                ? told
                : new ToldDifferences(differences.stream()
                        .map(each -> new Entry(each, Optional.empty()))
                        .toList());
    }

    /** Returns several lists as one, whose significant differences come first. */
    static ToldDifferences joined(List<List<Difference>> lists, double level) {
        return new ToldDifferences(lists.stream()
                .flatMap(list -> copyOf(list).entries.stream())
                .sorted(Comparator.comparing(entry -> entry.difference.adjustedPValue() > level))
                .toList());
    }

    /** Returns these as they are told of a drift, in which an angle may go more than halfway round. */
    ToldDifferences alongTheRows() {
        return new ToldDifferences(entries.stream()
                .map(entry -> new Entry(entry.difference, entry.effect.map(Effect::alongTheRows)))
                .toList());
    }

    List<Effect> effects() {
        return entries.stream().flatMap(entry -> entry.effect.stream()).toList();
    }

    Optional<Effect> effectAt(int index) {
        return entries.get(index).effect;
    }

    /** Returns these with no p-value below that of a test. A size is not in a term's test, and keeps its own. */
    ToldDifferences atLeast(double pValue, boolean sizesToo) {
        return new ToldDifferences(entries.stream()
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
