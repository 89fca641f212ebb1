package org.bundlemix.study.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.study.Selection;

/** Some observations of every population, drawn for whatever is learned from them all. A draw of one size is made once. */
public final class Pool {
    /** The observations that are drawn of each population, and their points. */
    public record Drawn(List<Population> populations, List<Sample> samples) {}

    private final Visits visits;
    private final Map<List<Long>, Drawn> drawn = new HashMap<>();

    public Pool(Visits visits) {
        this.visits = visits;
    }

    /** Returns at most so many of each. */
    public Drawn of(int most) {
        return of(most, visits.recipe().seed());
    }

    /** Does the same under another seed than the study's. */
    Drawn of(int most, long seed) {
        return drawn.computeIfAbsent(List.of((long) most, seed), key -> {
            List<Selection> selections = visits.quickly(
                    "Drawing the pool", visit -> visit.select(visit.draw(most, Randoms.stream(~seed, ~visit.index()))));
            return new Drawn(
                    selections.stream().map(Selection::observations).toList(),
                    Parallel.map(selections.size(), p -> visits.pointsOf(selections.get(p))));
        });
    }
}
