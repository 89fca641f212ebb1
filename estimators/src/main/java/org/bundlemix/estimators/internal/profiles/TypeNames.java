package org.bundlemix.estimators.internal.profiles;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;

/**
 * Names types and regions. A type takes a user's label only if the two nearly coincide. Otherwise its name says what it holds or, with no labels, what sets it apart.
 *
 * @param words each pooled observation's label, or an empty text
 * @param marks says what sets some of them apart, or nothing
 */
record TypeNames(List<String> words, Function<int[], String> marks) {
    /** The least share of the type that has the label, and of the label that is in the type. A share of either is then within 5% of the other's. */
    private static final double NEARLY_ALL = 0.95;

    /** The labels that a name lists: at most two, each at least a tenth of the type. */
    private static final int MOST_LISTED = 2;

    private static final double LEAST_LISTED = 0.1;

    /** Returns names that all differ, given the members of each. */
    List<String> of(String noun, int[][] groups) {
        Map<String, Long> totals = counts(words);
        return IntStream.range(0, groups.length)
                .mapToObj(k -> {
                    int size = groups[k].length;
                    List<Map.Entry<String, Long>> commonest =
                            counts(Indices.select(words, groups[k])).entrySet().stream()
                                    .filter(word -> (double) word.getValue() >= LEAST_LISTED * size)
                                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                                    .limit(MOST_LISTED)
                                    .toList();
                    Optional<String> label = commonest.stream()
                            .filter(word -> (double) word.getValue()
                                    >= NEARLY_ALL * (double) Math.max(size, totals.getOrDefault(word.getKey(), 0L)))
                            .map(Map.Entry::getKey)
                            .findFirst();
                    String numbered = noun + " " + (k + 1);
                    String held = commonest.stream()
                            .map(word -> Math.round(100.0 * (double) word.getValue() / size) + "% " + word.getKey())
                            .collect(Collectors.joining(", "));
                    String told = groups.length == 1 ? "" : held.isEmpty() ? marks.apply(groups[k]) : held;
                    return label.filter(any -> noun.equals("type") && groups.length > 1)
                            .orElse(told.isEmpty() ? numbered : numbered + " (" + told + ")");
                })
                .toList();
    }

    private static Map<String, Long> counts(List<String> some) {
        return some.stream()
                .filter(word -> !word.isEmpty())
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()));
    }
}
