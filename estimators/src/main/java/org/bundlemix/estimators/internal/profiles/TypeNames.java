package org.bundlemix.estimators.internal.profiles;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;

/** Names types and regions by what they mostly hold, or else by the coordinates that set them apart. */
final class TypeNames {
    /** A word names a type if it is at least this share of it. Where none is, the two commonest do if they are together. */
    private static final double MOSTLY = 0.6;

    private static final int MOST_COORDINATES = 2;

    private TypeNames() {}

    /**
     * Returns names that all differ.
     *
     * @param words by type, those of its observations
     * @param offsets by type, its mean less the pool's; none if coordinates say little, as those of shapes do
     */
    static List<String> of(String noun, List<List<String>> words, List<double[]> offsets, List<String> coordinates) {
        List<String> held = words.stream().map(TypeNames::mostlyHeld).toList();
        return IntStream.range(0, held.size())
                .mapToObj(k -> {
                    String numbered = noun + " " + (k + 1);
                    if (held.size() == 1 || held.get(k).isEmpty()) {
                        return held.size() == 1 || offsets.isEmpty()
                                ? numbered
                                : numbered + marks(offsets.get(k), coordinates);
                    }
                    return noun.equals("type") && Collections.frequency(held, held.get(k)) == 1
                            ? held.get(k)
                            : held.get(k) + " (" + numbered + ")";
                })
                .toList();
    }

    private static String mostlyHeld(List<String> words) {
        List<Map.Entry<String, Long>> commonest = words.stream()
                .filter(word -> !word.isEmpty())
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(2)
                .toList();
        long count = 0;
        for (int taken = 1; taken <= commonest.size(); taken++) {
            count += commonest.get(taken - 1).getValue();
            if ((double) count >= MOSTLY * words.size()) {
                return commonest.stream().limit(taken).map(Map.Entry::getKey).collect(Collectors.joining(" and "));
            }
        }
        return "";
    }

    private static String marks(double[] offsets, List<String> coordinates) {
        return Arrays.stream(Indices.sortedBy(offsets.length, j -> -Math.abs(offsets[j])))
                .limit(MOST_COORDINATES)
                .mapToObj(j -> (offsets[j] < 0 ? "low " : "high ") + coordinates.get(j))
                .collect(Collectors.joining(", ", " (", ")"));
    }
}
