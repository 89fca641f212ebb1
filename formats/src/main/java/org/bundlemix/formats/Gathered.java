package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;

/** The observations read so far, by population. */
final class Gathered {
    private final Map<String, List<Observation>> populations = new LinkedHashMap<>();
    private final Map<String, Integer> words = new HashMap<>();
    private String fileName = "";
    private long count;

    /** Sets the population of observations whose file names none. */
    void startFile(String name) {
        fileName = name;
    }

    String fileName() {
        return fileName;
    }

    /** Returns the id of an observation that has none: its index in its population. */
    String nextId(String population) {
        return Integer.toString(populations.getOrDefault(population, List.of()).size());
    }

    /** Numbers the labels that are words, alike in all files. */
    int numberOf(String word) {
        words.putIfAbsent(word, words.size());
        return Objects.requireNonNull(words.get(word));
    }

    void add(String population, Observation observation) {
        populations.computeIfAbsent(population, name -> new ArrayList<>()).add(observation);
        count++;
    }

    long count() {
        return count;
    }

    List<Population> populations(ReadOptions options) {
        return PopulationOrder.sorted(List.copyOf(populations.keySet()), options).stream()
                .map(name -> Population.of(name, populations.getOrDefault(name, List.of())))
                .toList();
    }
}
