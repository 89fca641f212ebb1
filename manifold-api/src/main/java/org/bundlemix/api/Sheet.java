package org.bundlemix.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;

/**
 * A sample sheet: a table of metadata with one row for each population, or for each of the items that a distance matrix
 * compares. Each column is either a factor (categorical) or a covariate (numeric). An empty cell is an error only when
 * its column is used. Column names are matched ignoring case.
 */
public final class Sheet {
    /** One column of the sheet. {@code numbers} is empty for a factor, and holds NaN for a covariate's empty cells. */
    private record Column(List<String> cells, Optional<double[]> numbers, List<String> order, List<String> spelled) {
        Column(List<String> cells, Optional<double[]> numbers) {
            this(cells, numbers, List.of(), cells);
        }
    }

    private final String source;
    private final List<String> rows;
    private final Map<String, Column> columns;

    private Sheet(String source, List<String> rows, Map<String, Column> columns) {
        this.source = source;
        this.rows = List.copyOf(rows);
        this.columns = columns;
    }

    /**
     * Creates a sample sheet with the given row names and no columns yet.
     *
     * @param source the name by which messages refer to the sheet, such as its file name
     * @throws BadInputException if a row name is repeated
     */
    public static Sheet of(String source, List<String> rows) {
        Set<String> seen = new HashSet<>();
        for (String row : rows) {
            if (!seen.add(row)) {
                throw new BadInputException(
                        source + ": two rows are named '" + row + "'; each name must appear only once in the sheet");
            }
        }
        return new Sheet(source, rows, Map.of());
    }

    /**
     * Returns a copy with a factor (categorical) column added.
     *
     * @param levels the factor's level in each row, or an empty string where it is missing
     */
    public Sheet withFactor(String name, List<String> levels) {
        return with(name, new Column(List.copyOf(levels), Optional.empty()));
    }

    /**
     * Returns a copy with a covariate (numeric) column added.
     *
     * @param values the covariate's value in each row, or NaN where it is missing
     */
    public Sheet withCovariate(String name, double... values) {
        Checks.finite(
                "the covariate " + name,
                Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? 0 : value)
                        .toArray());
        return with(
                name,
                new Column(
                        Arrays.stream(values)
                                .mapToObj(value -> Double.isNaN(value) ? "" : Texts.exact(value))
                                .toList(),
                        Optional.of(values.clone())));
    }

    /**
     * Returns a copy that records the original text of each cell of a numeric column. If the column is later treated as
     * a factor, cells such as "1.1" and "1.10" then remain different levels.
     */
    public Sheet withSpelling(String covariate, List<String> cells) {
        Column own = column(covariate);
        Checks.count("cells in column '" + covariate + "'", cells.size(), rows.size());
        return with(name(covariate), new Column(own.cells, own.numbers, own.order, List.copyOf(cells)));
    }

    /**
     * Finds the complete cases. Each of the {@code names} is matched to a row of this sheet, and is kept if that row
     * has a value in all the {@code needed} columns. Returns the indices in {@code names} of those kept.
     *
     * @param warnings receives one warning if any names are left out
     */
    public int[] complete(List<String> names, List<String> needed, Consumer<String> warnings) {
        Sheet matched = matching(names, ignoredWarning -> {});
        IntPredicate isComplete = row -> needed.stream()
                .noneMatch(column -> matched.cells(column).get(row).isEmpty());
        int[] kept = IntStream.range(0, names.size()).filter(isComplete).toArray();
        IntStream.range(0, names.size())
                .filter(isComplete.negate())
                .findFirst()
                .ifPresent(row -> warnings.accept(source + ": left out '" + names.get(row) + "'"
                        + (names.size() - kept.length > 1 ? " and " + (names.size() - kept.length - 1) + " more" : "")
                        + ", because of a missing value in the column '" + String.join("' or '", needed) + "'"));
        return kept;
    }

    /**
     * Returns a copy in which the column is a factor, so that the numbers in a numeric column are treated as level
     * names.
     */
    public Sheet asFactor(String column) {
        return withLevelOrder(column, levelOrder(column));
    }

    /**
     * Returns a copy in which the column is a factor whose levels are in the given order. The first level is the
     * reference with which the other levels are compared.
     */
    public Sheet withLevelOrder(String column, List<String> levels) {
        return with(
                name(column),
                new Column(column(column).spelled, Optional.empty(), List.copyOf(levels), column(column).spelled));
    }

    /**
     * Returns the order of a column's levels as set by {@link #withLevelOrder}, or an empty list if no order was set.
     */
    public List<String> levelOrder(String column) {
        return column(column).order;
    }

    /**
     * Looks up each of the given population names among this sheet's row names, and returns a sheet of the matching
     * rows in the order of {@code names}. A file name matches with or without its extension. Numbers or dates match if
     * they are equal, even when written differently.
     *
     * @param warnings receives warnings about rows that match no name, and about factor levels that differ only in
     *     case, spaces or underscores
     * @throws BadInputException if a name matches no row; the message mentions any row that nearly matches
     */
    public Sheet matching(List<String> names, Consumer<String> warnings) {
        Sheet matched = new Sheet(source, names, select(SheetMatching.rows(source, rows, names, warnings)).columns);
        columns.keySet().stream()
                .filter(this::isFactor)
                .forEach(column -> SheetMatching.warnOfNearLevels(source, column, matched.cells(column), warnings));
        return matched;
    }

    /** Returns a sheet with only the rows at the given indices, in that order. */
    public Sheet select(int[] indices) {
        Map<String, Column> selected = new LinkedHashMap<>();
        columns.forEach((name, column) -> selected.put(
                name,
                new Column(
                        Indices.select(column.cells, indices),
                        column.numbers.map(all -> Indices.select(all, indices)),
                        column.order,
                        Indices.select(column.spelled, indices))));
        return new Sheet(source, Indices.select(rows, indices), selected);
    }

    /** Returns the names of the sheet's rows, in order. */
    public List<String> rows() {
        return rows;
    }

    /** Returns the names of the sheet's columns, in order. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    /**
     * Looks up a column ignoring case, and returns its name as spelled in the sheet.
     *
     * @throws BadInputException if there is no such column; the message lists the sheet's columns. Every method of this
     *     class that takes the name of an existing column fails in the same way.
     */
    public String name(String column) {
        return columns.containsKey(column)
                ? column
                : columns.keySet().stream()
                        .filter(column::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(source + ": there is no column '" + column
                                + "'; the columns are " + String.join(", ", columns.keySet())));
    }

    /** Returns true if the column is a factor (categorical), and false if it is a covariate (numeric). */
    public boolean isFactor(String column) {
        return column(column).numbers.isEmpty();
    }

    /** Returns a column's value in each row as text, with an empty string for a missing value. */
    public List<String> cells(String column) {
        return column(column).cells;
    }

    /**
     * Returns the distinct values in a column. They are in the order set by {@link #withLevelOrder}, if any, and
     * otherwise in order of first appearance.
     *
     * @throws BadInputException if a cell is empty; the message names its row
     */
    public List<String> levels(String column) {
        Column own = complete(column);
        return Stream.concat(own.order.stream().filter(Set.copyOf(own.cells)::contains), own.cells.stream())
                .distinct()
                .toList();
    }

    /** Returns a column as integer codes: for each row, the index of the row's value in {@link #levels}. */
    public int[] codes(String column) {
        Map<String, Integer> codes = new HashMap<>();
        levels(column).forEach(level -> codes.put(level, codes.size()));
        return cells(column).stream()
                .mapToInt(cell -> codes.getOrDefault(cell, 0))
                .toArray();
    }

    /**
     * Returns a numeric column's value in each row.
     *
     * @throws BadInputException if a cell is empty, or the column is a factor
     */
    public double[] numbers(String column) {
        return complete(column)
                .numbers
                .orElseThrow(() -> new BadInputException(source + ": column '" + name(column)
                        + "' is a factor (categorical), so it cannot be used as a numeric covariate"))
                .clone();
    }

    @Override
    public String toString() {
        return "Sheet[" + source + ", " + Texts.counted(rows.size(), "row") + ", columns " + columns.keySet() + "]";
    }

    private Sheet with(String name, Column column) {
        Checks.count("cells in column '" + name + "'", column.cells.size(), rows.size());
        Map<String, Column> more = new LinkedHashMap<>(columns);
        more.put(name, column);
        return new Sheet(source, rows, more);
    }

    private Column column(String column) {
        return Objects.requireNonNull(columns.get(name(column)));
    }

    private Column complete(String column) {
        int empty = cells(column).indexOf("");
        if (empty >= 0) {
            throw new BadInputException(Message.of(source + ": column '" + name(column) + "' is empty for '"
                            + rows.get(empty) + "'; fill in that cell of the sample sheet, or leave '" + rows.get(empty)
                            + "' out of the analysis")
                    .advising(", as ", Remedies.SKIP_INVALID, " does"));
        }
        return column(column);
    }
}
