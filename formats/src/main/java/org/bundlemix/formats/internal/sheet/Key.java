package org.bundlemix.formats.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.conventions.Periods;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.HeldTable;
import org.bundlemix.formats.internal.typed.RowNames;

/**
 * One way to name the rows of a sheet.
 *
 * @param columns that give the names; none for the numbers of rows that have no other
 */
record Key(int[] columns, List<String> names, Standing standing) {
    /** How sure it is that the names were meant as such. */
    enum Standing {
        /** Row names, a column of populations or ids, or the first column of a file. */
        DECLARED,
        FIRST_COLUMN,
        OTHER_COLUMN,
        /** Numbers that the rows had before they were sorted or filtered. */
        ROW_NUMBERS,
        /** The rows' numbers in turn. */
        POSITIONS
    }

    /** Returns the ways, the likeliest first. The last is always by number. */
    static List<Key> of(HeldTable table, ReadOptions options) {
        int[] labels = Arrays.stream(table.usedAs(Column.Use.ROW_NAMES))
                .filter(c -> !RowNames.isNumbering(table, c))
                .toArray();
        int[] plain = IntStream.range(0, table.names().size())
                .filter(c -> table.columns().get(c).use() != Column.Use.ROW_NAMES)
                .toArray();
        List<int[]> declared = new ArrayList<>();
        if (table.isOfFile()) {
            declared.add(new int[] {SheetReader.defaultKey(table)});
        }
        Stream.of(
                        Optional.of("population"),
                        options.column(ReadOptions.Role.POPULATION),
                        options.column(ReadOptions.Role.ID))
                .flatMap(Optional::stream)
                .map(names -> Stream.of(table.indexOf(names) >= 0 ? new String[] {names} : names.split(",", -1))
                        .mapToInt(name -> table.indexOf(name.strip()))
                        .toArray())
                .forEach(declared::add);
        declared.add(labels);
        Arrays.stream(labels).forEach(c -> declared.add(new int[] {c}));
        declared.add(new int[] {table.indexOf("id")});
        List<Key> keys = new ArrayList<>();
        declared.stream()
                .filter(some ->
                        some.length > 0 && Arrays.stream(some).allMatch(c -> c >= 0 && !RowNames.isNumbering(table, c)))
                .forEach(some -> keys.add(of(table, some, Standing.DECLARED)));
        Arrays.stream(plain)
                .forEach(c -> keys.add(of(
                        table,
                        new int[] {c},
                        c == plain[0] && plain.length > 1 ? Standing.FIRST_COLUMN : Standing.OTHER_COLUMN)));
        options.period()
                .ifPresent(period -> IntStream.range(0, table.names().size())
                        .filter(c -> table.columns().get(c).type() != Column.Type.NUMBER
                                && Dates.CLEAR.date(table.row(0).day(c)).isPresent())
                        .forEach(c -> keys.add(new Key(
                                new int[] {c},
                                ComputedList.of(
                                        table.size(),
                                        row -> Dates.CLEAR
                                                .date(table.row(row).day(c))
                                                .map(day -> Periods.name(day, period))
                                                .orElse("")),
                                Standing.OTHER_COLUMN))));
        int[] numbers = Arrays.stream(table.usedAs(Column.Use.ROW_NAMES))
                .filter(c -> RowNames.isNumbering(table, c))
                .toArray();
        keys.add(Arrays.stream(numbers)
                .filter(c -> !RowNames.isDefault(table, c))
                .mapToObj(c -> of(table, new int[] {c}, Standing.ROW_NUMBERS))
                .filter(Key::tellsApart)
                .findFirst()
                .orElseGet(() -> table.isOfFile() && numbers.length > 0
                        ? of(table, new int[] {numbers[0]}, Standing.POSITIONS)
                        : new Key(
                                new int[0],
                                IntStream.range(0, table.size())
                                        .mapToObj(row -> Integer.toString(table.firstRow() + row))
                                        .toList(),
                                Standing.POSITIONS)));
        return keys;
    }

    static Key of(HeldTable table, int[] columns, Standing standing) {
        return new Key(
                columns, ComputedList.of(table.size(), row -> RowNames.joined(table.row(row), columns)), standing);
    }

    /** Returns whether every row has a name of its own. */
    boolean tellsApart() {
        Set<String> seen = new HashSet<>();
        return names.stream().allMatch(name -> !name.isEmpty() && seen.add(name));
    }

    /** Returns whether it gives each of some items a row. */
    boolean covers(Items items) {
        return names.size() >= items.size() && tellsApart() && SheetMatching.covers(names, items.names());
    }

    boolean isInOrderOf(Items items) {
        return names.size() == items.size() && firstDifference(items) == items.size();
    }

    int firstDifference(Items items) {
        return IntStream.range(0, items.size())
                .filter(i -> !names.get(i).equals(items.names().get(i)))
                .findFirst()
                .orElse(items.size());
    }

    boolean isOfNumbers() {
        return names.stream().allMatch(name -> !Double.isNaN(Parsing.parse(name)));
    }

    /** Numbers that still rise are what a filter leaves, and say nothing against the order. */
    boolean rises() {
        return IntStream.range(1, names.size())
                .allMatch(row -> Parsing.parse(names.get(row - 1)) < Parsing.parse(names.get(row)));
    }

    /** Throws, naming the row, unless every row has a name of its own. */
    Key requireApart(HeldTable table) {
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; row < names.size(); row++) {
            Integer earlier = rows.put(names.get(row), row);
            if (names.get(row).isEmpty() || earlier != null) {
                throw table.error(
                        table.row(row),
                        earlier == null
                                ? "the row has no name in " + describe(table)
                                : "'" + names.get(row) + "' has a row already"
                                        + (table.isOfFile()
                                                ? ", on " + table.row(earlier).place()
                                                : ", by " + describe(table)));
            }
        }
        return this;
    }

    String describe(HeldTable table) {
        return columns.length == 0 || table.names().get(columns[0]).isEmpty()
                ? table.firstRow() == 0 && !table.isOfFile() ? "its index" : "its row names"
                : Arrays.stream(columns).mapToObj(table::describe).collect(Collectors.joining(" and "));
    }
}
