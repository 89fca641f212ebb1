package org.bundlemix.study.internal.pooling;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Indices;

/** The units, such as days or dishes, whose observations are not independent of each other. */
public final class Units {
    private Units() {}

    /** Numbers a population's units by their first observations. An observation with no unit is one of its own. */
    public static int[] of(Population population) {
        Map<String, Integer> first = new HashMap<>();
        return population
                .units()
                .map(units -> IntStream.range(0, units.size())
                        .map(i -> units.get(i).isEmpty() ? i : first.computeIfAbsent(units.get(i), unit -> i))
                        .toArray())
                .orElseGet(() -> Indices.all(population.size()));
    }

    /** Warns if two populations have a unit of one name. */
    public static List<String> warnings(List<Population> populations) {
        Map<String, String> owners = new HashMap<>();
        for (Population population : populations) {
            for (String unit : new LinkedHashSet<>(population.units().orElse(List.of()))) {
                String owner = unit.isEmpty() ? null : owners.put(unit, population.name());
                if (owner != null) {
                    return List.of("the unit '" + unit + "' is in both '" + owner + "' and '" + population.name()
                            + "', and is taken for two units that have nothing to do with each other");
                }
            }
        }
        return List.of();
    }
}
