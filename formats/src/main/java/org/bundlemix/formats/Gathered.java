package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.formats.internal.PopulationNames;

/** The observations read so far, by population. */
final class Gathered {
    private final Map<String, List<Observation>> populations = new LinkedHashMap<>();
    private final Map<String, Integer> words = new HashMap<>();
    private final Map<String, Integer> tallies = new TreeMap<>();
    private final boolean severalFiles;
    private String fileName = "";

    Gathered(boolean severalFiles) {
        this.severalFiles = severalFiles;
    }

    /** Returns the population of one part of the file, such as a page or a cell, or of the whole file if the part is empty. */
    String partName(String part) {
        return part.isEmpty() ? fileName : severalFiles ? fileName + "/" + part : part;
    }

    /** Counts something that the user is told once, for all files together. */
    void tally(String what, int more) {
        if (more > 0) {
            tallies.merge(what, more, Integer::sum);
        }
    }

    Optional<String> tallies() {
        return tallies.entrySet().stream()
                .map(tally -> tally.getKey() + ": " + tally.getValue())
                .reduce((a, b) -> a + "; " + b);
    }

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
    }

    List<Population> populations(ReadOptions options) {
        return PopulationNames.sorted(List.copyOf(populations.keySet()), options.dayFirst()).stream()
                .map(name -> Population.of(name, populations.getOrDefault(name, List.of())))
                .toList();
    }
}
