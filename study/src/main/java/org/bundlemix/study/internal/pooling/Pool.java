package org.bundlemix.study.internal.pooling;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.study.Selection;
import org.bundlemix.study.internal.visits.Visits;

/** Some observations of every population, drawn for whatever is learned from them all. A draw of one size is made once. */
public final class Pool {
    /** The observations that are drawn of each population, and their points. */
    public record Drawn(List<Population> populations, List<Sample> samples) {}

    private final Visits visits;
    private final Map<List<Long>, Drawn> drawn = new HashMap<>();

    /** The populations in the order of their names: numbers by value, however they are written, and then shorter names first. */
    private final int[] byName;

    public Pool(Visits visits) {
        this.visits = visits;
        List<String> names = visits.names();
        byName = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing(
                        names::get,
                        Comparator.<String>comparingDouble(Parsing::parse)
                                .thenComparingInt(String::length)
                                .thenComparing(Comparator.naturalOrder())))
                .mapToInt(index -> index)
                .toArray();
    }

    /** Returns at most so many of each. */
    public Drawn of(int most) {
        return of(most, visits.recipe().seed());
    }

    /** Does the same under another seed than the study's, and in the order of the names, so that the populations' own order has no effect. */
    public Drawn byName(int most, long seed) {
        Drawn inTheirOrder = of(most, seed);
        return new Drawn(
                Indices.select(inTheirOrder.populations, byName), Indices.select(inTheirOrder.samples, byName));
    }

    private Drawn of(int most, long seed) {
        int[] ranks = Indices.sortedBy(byName.length, rank -> byName[rank]);
        return drawn.computeIfAbsent(List.of((long) most, seed), key -> {
            List<Selection> selections = visits.quickly(
                    "Drawing the pool",
                    visit -> visit.select(visit.draw(most, Randoms.stream(~seed, ~ranks[visit.index()]))));
            return new Drawn(
                    selections.stream().map(Selection::observations).toList(),
                    Parallel.map(selections.size(), p -> visits.pointsOf(selections.get(p))));
        });
    }
}
