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

/**
 * Subsamples of every population, for learning whatever all populations share, such as types or a pooled model. The
 * subsamples are cached by size and seed.
 */
public final class Pool {
    /** One subsample of each population, both as observations and as points on the manifold. */
    public record Drawn(List<Population> populations, List<Sample> samples) {}

    private final Visits visits;
    private final Map<List<Long>, Drawn> drawn = new HashMap<>();

    /** The populations' indices, sorted by name: numeric names by value, and then shorter names first. */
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

    /**
     * Returns a subsample of at most {@code maxSize} observations from each population, drawn with the study's seed.
     */
    public Drawn of(int maxSize) {
        return of(maxSize, visits.recipe().seed());
    }

    /**
     * Returns a subsample of at most {@code maxSize} observations from each population, drawn with {@code seed} and
     * sorted by population name, so that the order of the input has no effect.
     */
    public Drawn byName(int maxSize, long seed) {
        Drawn inTheirOrder = of(maxSize, seed);
        return new Drawn(
                Indices.select(inTheirOrder.populations, byName), Indices.select(inTheirOrder.samples, byName));
    }

    private Drawn of(int maxSize, long seed) {
        int[] ranks = Indices.sortedBy(byName.length, rank -> byName[rank]);
        return drawn.computeIfAbsent(List.of((long) maxSize, seed), key -> {
            List<Selection> selections = visits.quickly(
                    "Drawing the pooled sample",
                    visit -> visit.select(visit.draw(maxSize, Randoms.stream(~seed, ~ranks[visit.index()]))));
            return new Drawn(
                    selections.stream().map(Selection::observations).toList(),
                    Parallel.map(selections.size(), p -> visits.pointsOf(selections.get(p))));
        });
    }
}
