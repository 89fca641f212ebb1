package org.bundlemix.formats.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * The coordinate columns of a table that has one shape in each row, arranged in the order x1, y1, x2, y2 and so on.
 *
 * @param names the landmarks' names, or an empty list if the landmarks are only numbered
 */
record LandmarkColumns(int[] columns, List<String> names) {
    private static final Pattern NUMBERED = Pattern.compile("(?i)([xyz])[._ ]?(\\d{1,6})");

    /**
     * The word in a column name that gives the axis, or marks the confidence score that pose trackers add to each
     * point.
     */
    private static final Pattern PART = Pattern.compile("(?i)[xyz]|likelihood|confidence|conf|score|visibility");

    /**
     * Groups {@code columns} into points by their names, such as x1 and y1 or nose_x and nose_y, in whatever order they
     * appear. If the names follow no such pattern, the columns keep their order.
     */
    static LandmarkColumns of(TypedTable table, int[] columns, ObservationShape shape) {
        List<String> names = Indices.select(table.names(), columns);
        boolean numbered = names.stream().allMatch(NUMBERED.asMatchPredicate());
        Map<List<String>, SortedMap<String, Integer>> points = numbered
                ? new TreeMap<>(Comparator.comparing(stem -> Integer.valueOf(stem.get(0))))
                : new LinkedHashMap<>();
        LandmarkColumns unchanged = new LandmarkColumns(columns, List.of());
        for (int i = 0; i < columns.length; i++) {
            List<String> stem = new ArrayList<>(
                    ColumnNames.words(numbered ? NUMBERED.matcher(names.get(i)).replaceFirst("$1 $2") : names.get(i)));
            int at = IntStream.range(0, stem.size())
                    .filter(w -> PART.matcher(stem.get(w)).matches())
                    .max()
                    .orElse(-1);
            if (at < 0) {
                return unchanged;
            }
            String part = stem.remove(at).toLowerCase(Locale.ROOT);
            if (part.length() == 1
                    && points.computeIfAbsent(stem, any -> new TreeMap<>()).put(part, columns[i]) != null) {
                return unchanged;
            }
        }
        int axes = (int) points.values().stream()
                .flatMap(point -> point.keySet().stream())
                .distinct()
                .count();
        if (axes < 2) {
            return unchanged;
        }
        BuiltInFormat.requireDimension(table.name(), shape, axes);
        points.values().stream()
                .filter(point -> point.size() < axes)
                .findFirst()
                .ifPresent(point -> {
                    throw table.errorInHeader(table.describe(
                                    point.values().iterator().next())
                            + " belongs to a landmark that has no column for one of its " + axes + " coordinates");
                });
        return new LandmarkColumns(
                points.values().stream()
                        .flatMap(point -> point.values().stream())
                        .mapToInt(c -> c)
                        .toArray(),
                numbered ? List.of() : distinguishing(List.copyOf(points.keySet())));
    }

    /**
     * Returns the landmarks' names without the words that all of them share, or an empty list if only numbers remain.
     */
    private static List<String> distinguishing(List<List<String>> stems) {
        List<String> names = stems.stream()
                .map(stem -> stem.stream()
                        .filter(word -> !stems.stream().allMatch(other -> other.contains(word)))
                        .collect(Collectors.joining(" ")))
                .toList();
        return names.stream().allMatch(name -> name.matches("(?i)(lm|p|pt)?\\d*")) ? List.of() : names;
    }
}
