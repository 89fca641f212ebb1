package org.bundlemix.estimators.internal.profiles;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Indices;

/**
 * Specifies how the observations are divided into types: by clustering, or by given labels.
 *
 * @param columns the names of the coordinates to cluster on; empty to use all coordinates
 * @param given the {@link #wordsOf tags or labels} that define the types; empty to find the types by clustering
 * @param maxRegions the maximum number of regions; 1 puts all observations in one type
 */
public record TypeChoice(List<String> columns, List<String> given, int maxRegions) {
    private static final int MAX_REGIONS = 24;

    /** Creates a choice with the default maximum number of regions. */
    public TypeChoice(List<String> columns, List<String> given) {
        this(columns, given, MAX_REGIONS);
    }

    /** Returns, for each observation, its tag if it has one, otherwise its label, and otherwise an empty string. */
    public static List<String> wordsOf(Population population) {
        Optional<List<String>> tags = population.tags();
        Optional<int[]> labels = population.labels();
        return ComputedList.of(
                population.size(),
                row -> tags.map(all -> all.get(row))
                        .filter(tag -> !tag.isEmpty())
                        .orElseGet(() -> labels.filter(all -> all[row] >= 0)
                                .map(all -> "label " + all[row])
                                .orElse("")));
    }

    /**
     * Returns the indices of the chosen columns among {@code names}. A column may be given by its name, ignoring case,
     * or by its position from 1. A channel such as "FL1-A (CD3)" also matches either part of its name.
     */
    int[] axesAmong(List<String> names) {
        return columns.isEmpty()
                ? Indices.all(names.size())
                : columns.stream()
                        .map(String::strip)
                        .mapToInt(column -> {
                            Pattern part = Pattern.compile("(?is)" + Pattern.quote(column) + " \\(.*\\)|.* \\("
                                    + Pattern.quote(column) + "\\)");
                            return Stream.<IntPredicate>of(
                                            j -> names.get(j).equalsIgnoreCase(column),
                                            j -> part.matcher(names.get(j)).matches(),
                                            j -> column.equals(Integer.toString(j + 1)))
                                    .flatMapToInt(matches ->
                                            IntStream.range(0, names.size()).filter(matches))
                                    .findFirst()
                                    .orElseThrow(() -> new BadInputException(Message.of(
                                            Remedies.TYPE_COLUMNS,
                                            " names '",
                                            column,
                                            "', but the data have no such coordinate; the coordinates are ",
                                            String.join(", ", names.subList(0, Math.min(100, names.size()))))));
                        })
                        .distinct()
                        .sorted()
                        .toArray();
    }
}
