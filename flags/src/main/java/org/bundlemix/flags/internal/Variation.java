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

/** How one column of a design varies within the populations. A missing cell is no other value. */
final class Variation {
    /** It is constant in nearly all populations if it varies in at most this share of them. */
    private static final double FEW_POPULATIONS = 0.25;

    /** Or if it varies in at most half of them, and there in at most this share of the rows. */
    private static final double FEW_ROWS = 0.1;

    private final String column;
    private final List<String> usual = new ArrayList<>();
    private int withSeveralRows;
    private int varying;
    private long rowsOfVarying;
    private long strayRows;
    private String firstStray = "";
    private String firstGap = "";

    Variation(String column) {
        this.column = column;
    }

    /** Takes the next population's cells. */
    void add(Population population, List<String> cells) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        cells.forEach(cell -> counts.merge(cell, 1, Integer::sum));
        int gaps = Objects.requireNonNullElse(counts.remove(""), 0);
        String value = counts.isEmpty()
                ? ""
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
        int agreeing = counts.getOrDefault(value, 0);
        usual.add(value);
        withSeveralRows += cells.size() > 1 ? 1 : 0;
        if (counts.size() > 1) {
            rowsOfVarying += cells.size();
            strayRows += cells.size() - gaps - agreeing;
            if (varying++ == 0) {
                int row = IntStream.range(0, cells.size())
                        .filter(i -> !cells.get(i).isEmpty() && !cells.get(i).equals(value))
                        .findFirst()
                        .orElseThrow();
                firstStray = "in population '" + population.name() + "' it is '" + value + "' in "
                        + Texts.counted(agreeing, "row") + ", but '" + cells.get(row) + "' at "
                        + place(population, row);
            }
        } else if (gaps > 0 && agreeing > 0 && firstGap.isEmpty()) {
            firstGap =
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

    /** Returns whether it varies so seldom that this is a mistake. */
    boolean isSlip() {
        return varies()
                && (varying <= FEW_POPULATIONS * withSeveralRows
                        || (2 * varying <= withSeveralRows && (double) strayRows <= FEW_ROWS * (double) rowsOfVarying));
    }

    /** Returns each population's commonest value. */
    List<String> values() {
        return usual;
    }

    String extent() {
        return "'" + column + "' varies within " + varying + " of the " + Texts.counted(usual.size(), "population");
    }

    String firstStray() {
        return firstStray;
    }

    Optional<String> firstGap() {
        return Optional.of(firstGap).filter(gap -> !gap.isEmpty());
    }
}
