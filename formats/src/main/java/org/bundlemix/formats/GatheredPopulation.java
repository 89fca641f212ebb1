package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Vectors;

/** One population as its files are read. Its observations can be forgotten, and what is known about them stays. */
final class GatheredPopulation {
    /** Observations are packed into a block when there are so many. */
    private static final int MOST_LOOSE = 1 << 16;

    private final String name;
    private final Set<String> files = new LinkedHashSet<>();
    private final List<Population> blocks = new ArrayList<>();
    private final List<Observation> loose = new ArrayList<>();
    private int size;
    private long values;
    private boolean anyComplete;
    private boolean allInUnits = true;

    GatheredPopulation(String name) {
        this.name = name;
    }

    void add(Observation observation, String file) {
        files.add(file);
        loose.add(observation);
        size++;
        if (loose.size() == MOST_LOOSE) {
            pack();
        }
    }

    void add(Population block, String file) {
        files.add(file);
        pack();
        size += block.size();
        keep(block);
    }

    /** Turns the observations that came one by one into a block. */
    void pack() {
        if (!loose.isEmpty()) {
            keep(Population.of(name, loose));
            loose.clear();
        }
    }

    private void keep(Population block) {
        blocks.add(block);
        values += Rows.of(block.values()).valueCount();
        allInUnits &= block.units().filter(units -> !units.contains("")).isPresent();
        anyComplete = anyComplete || block.values().stream().anyMatch(Vectors::isFinite);
    }

    void forget() {
        pack();
        blocks.clear();
    }

    /** Returns all its observations, of which none may have been forgotten. */
    Population whole() {
        pack();
        if (blocks.size() > 1) {
            Population joined = Population.of(
                    name,
                    blocks.stream()
                            .flatMap(block -> block.observations().stream())
                            .toList());
            blocks.clear();
            blocks.add(joined);
        }
        return blocks.get(0);
    }

    /** Returns whether each packed observation is of a unit. */
    boolean hasUnits() {
        return allInUnits;
    }

    String name() {
        return name;
    }

    /** Returns the files that have any of it, in order. */
    List<String> files() {
        return List.copyOf(files);
    }

    int size() {
        return size;
    }

    /** Returns the room that its packed values take, forgotten or not. */
    long bytes() {
        return values * Double.BYTES;
    }

    /** Returns whether any packed observation has all its values. */
    boolean hasCompleteObservation() {
        return anyComplete;
    }
}
