package org.bundlemix.flags.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Texts;

/**
 * Records how one column of a design varies within the populations. An empty cell does not count as a different value.
 */
final class Variation {
    /**
     * Variation is treated as a data-entry error if it occurs in at most this fraction of the populations that have
     * several rows.
     */
    private static final double MAX_ERROR_POPULATION_SHARE = 0.25;

    /**
     * Variation is also treated as an error if it occurs in at most half of those populations, and affects at most this
     * fraction of their rows.
     */
    private static final double MAX_ERROR_ROW_SHARE = 0.1;

    private final String column;
    private final List<String> modes = new ArrayList<>();
    private int withSeveralRows;
    private int varying;
    private long rowsOfVarying;
    private long mismatchedRows;
    private String firstMismatch = "";
    private String firstMissing = "";

    Variation(String column) {
        this.column = column;
    }

    /** Records the column's cells for the next population. */
    void add(Population population, List<String> cells) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        cells.forEach(cell -> counts.merge(cell, 1, Integer::sum));
        int missing = Objects.requireNonNullElse(counts.remove(""), 0);
        String value = counts.isEmpty()
                ? ""
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
        int agreeing = counts.getOrDefault(value, 0);
        modes.add(value);
        withSeveralRows += cells.size() > 1 ? 1 : 0;
        if (counts.size() > 1) {
            rowsOfVarying += cells.size();
            mismatchedRows += cells.size() - missing - agreeing;
            if (varying++ == 0) {
                int row = IntStream.range(0, cells.size())
                        .filter(i -> !cells.get(i).isEmpty() && !cells.get(i).equals(value))
                        .findFirst()
                        .orElseThrow();
                firstMismatch = "in population '" + population.name() + "' it is '" + value + "' in "
                        + Texts.counted(agreeing, "row") + ", but '" + cells.get(row) + "' at "
                        + place(population, row);
            }
        } else if (missing > 0 && agreeing > 0 && firstMissing.isEmpty()) {
            firstMissing =
                    place(population, cells.indexOf("")) + ": column '" + column + "' is missing, and was taken to be '"
                            + value + "', as in the other rows of population '" + population.name() + "'";
        }
    }

    static String place(Population population, int row) {
        Observation observation = population.observations().get(row);
        return observation.place().matches(".*, (line|row) \\d+")
                ? observation.place()
                : "the observation '" + observation.id() + "'";
    }

    String column() {
        return column;
    }

    boolean varies() {
        return varying > 0;
    }

    /** Returns whether the column varies within populations, but so rarely that this is probably a data-entry error. */
    boolean isDataEntryError() {
        return varies()
                && (varying <= MAX_ERROR_POPULATION_SHARE * withSeveralRows
                        || (2 * varying <= withSeveralRows
                                && (double) mismatchedRows <= MAX_ERROR_ROW_SHARE * (double) rowsOfVarying));
    }

    /** Returns the column's most frequent value in each population. */
    List<String> values() {
        return modes;
    }

    String extent() {
        return "column '" + column + "' varies within " + varying + " of the "
                + Texts.counted(modes.size(), "population");
    }

    String firstMismatch() {
        return firstMismatch;
    }

    Optional<String> firstMissing() {
        return Optional.of(firstMissing).filter(gap -> !gap.isEmpty());
    }
}
