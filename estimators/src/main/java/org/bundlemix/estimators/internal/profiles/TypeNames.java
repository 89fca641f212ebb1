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
 * Names types and regions. A type is named after one of the user's labels only if the type and the label cover nearly
 * the same observations. Otherwise the name lists the commonest labels in the type or, without labels, its
 * distinguishing features.
 *
 * @param words each pooled observation's label, or an empty string
 * @param marks describes what distinguishes the observations at the given indices; may return an empty string
 */
record TypeNames(List<String> words, Function<int[], String> marks) {
    /**
     * A type is named after a label only if at least this share of the type has the label, and at least this share of
     * the label is in the type. The proportions of the type and of the label then agree to within 5%.
     */
    private static final double NEARLY_ALL = 0.95;

    /**
     * A name lists at most this many labels, each of which must make up at least the share {@link #MIN_LISTED_SHARE} of
     * the type.
     */
    private static final int MAX_LISTED = 2;

    private static final double MIN_LISTED_SHARE = 0.1;

    /** Returns a distinct name for each group, given the indices of its members. {@code noun} is "type" or "region". */
    List<String> of(String noun, int[][] groups) {
        Map<String, Long> totals = counts(words);
        return IntStream.range(0, groups.length)
                .mapToObj(k -> {
                    int size = groups[k].length;
                    List<Map.Entry<String, Long>> commonest =
                            counts(Indices.select(words, groups[k])).entrySet().stream()
                                    .filter(word -> (double) word.getValue() >= MIN_LISTED_SHARE * size)
                                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                                    .limit(MAX_LISTED)
                                    .toList();
                    Optional<String> label = commonest.stream()
                            .filter(word -> (double) word.getValue()
                                    >= NEARLY_ALL * (double) Math.max(size, totals.getOrDefault(word.getKey(), 0L)))
                            .map(Map.Entry::getKey)
                            .findFirst();
                    String numbered = noun + " " + (k + 1);
                    String composition = commonest.stream()
                            .map(word -> Math.round(100.0 * (double) word.getValue() / size) + "% " + word.getKey())
                            .collect(Collectors.joining(", "));
                    String description =
                            groups.length == 1 ? "" : composition.isEmpty() ? marks.apply(groups[k]) : composition;
                    return label.filter(any -> noun.equals("type") && groups.length > 1)
                            .orElse(description.isEmpty() ? numbered : numbered + " (" + description + ")");
                })
                .toList();
    }

    private static Map<String, Long> counts(List<String> some) {
        return some.stream()
                .filter(word -> !word.isEmpty())
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()));
    }
}
