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
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;

/**
 * A candidate key of a sheet: one way to give a name to each of its rows.
 *
 * @param columns the columns that supply the names, or an empty array if the names are just row positions
 */
record Key(int[] columns, List<String> names, Origin origin) {
    /** Where a key comes from, which indicates how likely it is that the user meant it to identify the rows. */
    enum Origin {
        /** The row names, a population or id column, or the default key of a file (usually its first column). */
        DECLARED,
        FIRST_COLUMN,
        OTHER_COLUMN,
        /** The numbers that the rows had before they were sorted or filtered. */
        ROW_NUMBERS,
        /** The rows' current positions. */
        POSITIONS
    }

    /**
     * Returns all candidate keys of {@code table}, the most likely first. The last key always consists of row numbers.
     */
    static List<Key> of(InMemoryTable table, ReadOptions options) {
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
                .forEach(some -> keys.add(of(table, some, Origin.DECLARED)));
        Arrays.stream(plain)
                .forEach(c -> keys.add(of(
                        table,
                        new int[] {c},
                        c == plain[0] && plain.length > 1 ? Origin.FIRST_COLUMN : Origin.OTHER_COLUMN)));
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
                                Origin.OTHER_COLUMN))));
        int[] numbers = Arrays.stream(table.usedAs(Column.Use.ROW_NAMES))
                .filter(c -> RowNames.isNumbering(table, c))
                .toArray();
        keys.add(Arrays.stream(numbers)
                .filter(c -> !RowNames.isDefault(table, c))
                .mapToObj(c -> of(table, new int[] {c}, Origin.ROW_NUMBERS))
                .filter(Key::isUnique)
                .findFirst()
                .orElseGet(() -> table.isOfFile() && numbers.length > 0
                        ? of(table, new int[] {numbers[0]}, Origin.POSITIONS)
                        : new Key(
                                new int[0],
                                IntStream.range(0, table.size())
                                        .mapToObj(row -> Integer.toString(table.firstRow() + row))
                                        .toList(),
                                Origin.POSITIONS)));
        return keys;
    }

    static Key of(InMemoryTable table, int[] columns, Origin origin) {
        return new Key(columns, ComputedList.of(table.size(), row -> RowNames.joined(table.row(row), columns)), origin);
    }

    /** Returns whether every row has a non-empty, unique name. */
    boolean isUnique() {
        Set<String> seen = new HashSet<>();
        return names.stream().allMatch(name -> !name.isEmpty() && seen.add(name));
    }

    /** Returns whether this key is unique, and has a row for every one of {@code items}. */
    boolean covers(Items items) {
        return names.size() >= items.size() && isUnique() && SheetMatching.covers(names, items.names());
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

    boolean isNumeric() {
        return names.stream().allMatch(name -> !Double.isNaN(Parsing.parse(name)));
    }

    /**
     * Returns whether the names are increasing numbers. Filtering rows leaves such numbers, so they are no evidence
     * that the rows were reordered.
     */
    boolean isIncreasing() {
        return IntStream.range(1, names.size())
                .allMatch(row -> Parsing.parse(names.get(row - 1)) < Parsing.parse(names.get(row)));
    }

    /** Returns this key, or throws an error that names the first row whose name is empty or repeated. */
    Key requireUnique(InMemoryTable table) {
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; row < names.size(); row++) {
            Integer earlier = rows.put(names.get(row), row);
            if (names.get(row).isEmpty() || earlier != null) {
                throw table.error(
                        table.row(row),
                        earlier == null
                                ? "the row has no name in " + describe(table)
                                : "'" + names.get(row) + "' names more than one row of the sheet"
                                        + (table.isOfFile()
                                                ? "; it first appears on "
                                                        + table.row(earlier).place()
                                                : ", in " + describe(table)));
            }
        }
        return this;
    }

    String describe(InMemoryTable table) {
        return columns.length == 0 || table.names().get(columns[0]).isEmpty()
                ? table.firstRow() == 0 && !table.isOfFile() ? "its index" : "its row names"
                : Arrays.stream(columns).mapToObj(table::describe).collect(Collectors.joining(" and "));
    }
}
