package org.bundlemix.study.internal.pooling;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Indices;

/** Helpers for sampling units, such as days or dishes, within which observations are not independent. */
public final class Units {
    private Units() {}

    /**
     * Returns a unit number for each observation: the index of the first observation in the same unit. An observation
     * with no unit forms a unit by itself.
     */
    public static int[] of(Population population) {
        Map<String, Integer> first = new HashMap<>();
        return population
                .units()
                .map(units -> IntStream.range(0, units.size())
                        .map(i -> units.get(i).isEmpty() ? i : first.computeIfAbsent(units.get(i), unit -> i))
                        .toArray())
                .orElseGet(() -> Indices.all(population.size()));
    }

    /** Returns a warning if the same unit name occurs in two populations, and otherwise an empty list. */
    public static List<String> warnings(List<Population> populations) {
        Map<String, String> owners = new HashMap<>();
        for (Population population : populations) {
            for (String unit : new LinkedHashSet<>(population.units().orElse(List.of()))) {
                String owner = unit.isEmpty() ? null : owners.put(unit, population.name());
                if (owner != null) {
                    return List.of(
                            "the sampling unit '" + unit + "' occurs in both the populations '" + owner + "' and '"
                                    + population.name()
                                    + "'. It is treated as two independent units, so any pairing between these populations is ignored");
                }
            }
        }
        return List.of();
    }
}
