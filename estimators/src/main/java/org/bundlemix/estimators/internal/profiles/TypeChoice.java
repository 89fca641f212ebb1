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
 * Where the types come from.
 *
 * @param columns the coordinates to seek them in; all, if there are none
 * @param given the {@link #wordsOf words} that are the types, if those are not to be sought
 * @param mostRegions 1 makes all observations one type
 */
public record TypeChoice(List<String> columns, List<String> given, int mostRegions) {
    private static final int MOST_REGIONS = 24;

    /** Allows the usual number of regions. */
    public TypeChoice(List<String> columns, List<String> given) {
        this(columns, given, MOST_REGIONS);
    }

    /** Returns each observation's tag, or else its label, or an empty text. */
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

    /** A column is named in any letter case or by its position from 1. A channel such as "FL1-A (CD3)" also goes by either part. */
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
                                            "', and the coordinates are ",
                                            String.join(", ", names.subList(0, Math.min(100, names.size()))))));
                        })
                        .distinct()
                        .sorted()
                        .toArray();
    }
}
