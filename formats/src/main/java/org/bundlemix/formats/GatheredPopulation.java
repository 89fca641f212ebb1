package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Vectors;

/**
 * Accumulates one population's observations while its files are read. The observations can be discarded to save memory,
 * while the population's size, files and other summaries are kept.
 */
final class GatheredPopulation {
    /** Observations added one at a time are packed into a block once there are this many. */
    private static final int MAX_UNPACKED = 1 << 16;

    private final String name;
    private final Set<String> files = new LinkedHashSet<>();
    private final List<Population> blocks = new ArrayList<>();
    private final List<Observation> unpacked = new ArrayList<>();
    private int size;
    private long values;
    private boolean anyComplete;
    private boolean allInUnits = true;

    GatheredPopulation(String name) {
        this.name = name;
    }

    void add(Observation observation, String file) {
        files.add(file);
        unpacked.add(observation);
        size++;
        if (unpacked.size() == MAX_UNPACKED) {
            pack();
        }
    }

    void add(Population block, String file) {
        files.add(file);
        pack();
        size += block.size();
        keep(block);
    }

    /** Packs the observations that were added one at a time into a compact block. */
    void pack() {
        if (!unpacked.isEmpty()) {
            keep(Population.of(name, unpacked));
            unpacked.clear();
        }
    }

    private void keep(Population block) {
        blocks.add(block);
        values += Rows.of(block.values()).valueCount();
        allInUnits &= block.units().filter(units -> !units.contains("")).isPresent();
        anyComplete = anyComplete || block.values().stream().anyMatch(Vectors::isFinite);
    }

    void discardObservations() {
        pack();
        blocks.clear();
    }

    /** Returns the population with all its observations. Must not be called after {@link #discardObservations}. */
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

    /** Returns whether every packed observation is assigned to a unit (a group that tests permute together). */
    boolean hasUnits() {
        return allInUnits;
    }

    String name() {
        return name;
    }

    /** Returns the files that contributed observations to this population, in reading order. */
    List<String> files() {
        return List.copyOf(files);
    }

    int size() {
        return size;
    }

    /** Returns the size in bytes of the packed values, including any that were discarded. */
    long bytes() {
        return values * Double.BYTES;
    }

    /** Returns whether at least one packed observation has no missing value. */
    boolean hasCompleteObservation() {
        return anyComplete;
    }
}
