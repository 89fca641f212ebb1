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
 * What is known of each population, or of each item of a matrix: one row each, with columns that are factors or covariates.
 * A cell may be empty until its column is used. A column is named in any letter case.
 */
public final class Sheet {
    /** A factor has no numbers. An empty cell of a covariate is NaN. */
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
     * Returns a sheet of named rows, with no columns yet.
     *
     * @param source what messages call it, such as its file
     * @throws BadInputException if a name repeats
     */
    public static Sheet of(String source, List<String> rows) {
        Set<String> seen = new HashSet<>();
        for (String row : rows) {
            if (!seen.add(row)) {
                throw new BadInputException(source + ": '" + row + "' has two rows");
            }
        }
        return new Sheet(source, rows, Map.of());
    }

    /** Returns this sheet with a factor: one level for each row, or an empty text. */
    public Sheet withFactor(String name, List<String> levels) {
        return with(name, new Column(List.copyOf(levels), Optional.empty()));
    }

    /** Returns this sheet with a covariate: one number for each row, or NaN where it is not known. */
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

    /** Returns this sheet with how a covariate's numbers were spelled, so that as a factor it tells 1.1 from 1.10. */
    public Sheet withSpelling(String covariate, List<String> cells) {
        Column own = column(covariate);
        Checks.count("cells in column '" + covariate + "'", cells.size(), rows.size());
        return with(name(covariate), new Column(own.cells, own.numbers, own.order, List.copyOf(cells)));
    }

    /** Returns the places of those of some names whose rows have a value in each of some columns, and warns of the others. */
    public int[] complete(List<String> names, List<String> needed, Consumer<String> warnings) {
        Sheet matched = matching(names, saidWhenItIsUsed -> {});
        IntPredicate isComplete = row -> needed.stream()
                .noneMatch(column -> matched.cells(column).get(row).isEmpty());
        int[] kept = IntStream.range(0, names.size()).filter(isComplete).toArray();
        IntStream.range(0, names.size())
                .filter(isComplete.negate())
                .findFirst()
                .ifPresent(row -> warnings.accept(source + ": left out '" + names.get(row) + "'"
                        + (names.size() - kept.length > 1 ? " and " + (names.size() - kept.length - 1) + " more" : "")
                        + ", for a missing value in " + String.join(" or ", needed)));
        return kept;
    }

    /** Returns this sheet with a column's numbers taken as the names of levels. */
    public Sheet asFactor(String column) {
        return withLevelOrder(column, levelOrder(column));
    }

    /** Returns this sheet with a column as a factor whose levels come in an order. The first is then what the others are compared with. */
    public Sheet withLevelOrder(String column, List<String> levels) {
        return with(
                name(column),
                new Column(column(column).spelled, Optional.empty(), List.copyOf(levels), column(column).spelled));
    }

    /** Returns the order that was given to a column's levels, or none. */
    public List<String> levelOrder(String column) {
        return column(column).order;
    }

    /**
     * Returns the rows of some names, in their order. A file's name matches with or without its extension, and a number or a time however it is written.
     *
     * @param warnings is told of rows that are left over, and of levels that are nearly the same
     * @throws BadInputException if a name has no row, naming any row that nearly matches it
     */
    public Sheet matching(List<String> names, Consumer<String> warnings) {
        Sheet matched = new Sheet(source, names, select(SheetMatching.rows(source, rows, names, warnings)).columns);
        columns.keySet().stream()
                .filter(this::isFactor)
                .forEach(column -> SheetMatching.warnOfNearLevels(source, column, matched.cells(column), warnings));
        return matched;
    }

    /** Returns some of the rows. */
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

    /** Returns the rows' names. */
    public List<String> rows() {
        return rows;
    }

    /** Returns the columns' names, in order. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    /**
     * Returns a column's name as the sheet spells it.
     *
     * @throws BadInputException listing the columns, if there is none of that name. So does every method that takes one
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

    /** Returns whether a column is a factor, and not a covariate. */
    public boolean isFactor(String column) {
        return column(column).numbers.isEmpty();
    }

    /** Returns a column's cells as text, the empty ones included. */
    public List<String> cells(String column) {
        return column(column).cells;
    }

    /**
     * Returns a column's distinct cells, in any {@link #withLevelOrder order} that was given and else as they first appear.
     *
     * @throws BadInputException naming the row, if a cell is empty
     */
    public List<String> levels(String column) {
        Column own = complete(column);
        return Stream.concat(own.order.stream().filter(Set.copyOf(own.cells)::contains), own.cells.stream())
                .distinct()
                .toList();
    }

    /** Returns each row's index among the {@link #levels}. */
    public int[] codes(String column) {
        Map<String, Integer> codes = new HashMap<>();
        levels(column).forEach(level -> codes.put(level, codes.size()));
        return cells(column).stream()
                .mapToInt(cell -> codes.getOrDefault(cell, 0))
                .toArray();
    }

    /**
     * Returns a covariate's values.
     *
     * @throws BadInputException if a cell is empty, or the column is a factor
     */
    public double[] numbers(String column) {
        return complete(column)
                .numbers
                .orElseThrow(() -> new BadInputException(
                        source + ": column '" + name(column) + "' is a factor, and has no numbers"))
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
                            + rows.get(empty) + "'; fill it in, or leave that row out of the data")
                    .advising(", as ", Remedies.SKIP_INVALID, " does"));
        }
        return column(column);
    }
}
