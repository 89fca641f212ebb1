package org.bundlemix.formats.internal.table;

import java.text.Collator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.Periods;
import org.bundlemix.formats.internal.typed.Cells;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Determines each row's population name from one or more columns, whose cells are joined by slashes. Dates are replaced
 * by their calendar period if the options ask for that.
 */
final class PopulationColumns {
    private static final Pattern CODE = Pattern.compile("[A-Z]{2,3}");

    private final TypedTable table;
    private final ReadOptions options;
    private final int[] columns;

    /** The name of the period that contains each day in the date column, if rows are grouped by period. */
    private final Map<String, String> periods = new HashMap<>();

    /** For each column in which NA has occurred, whether NA is a name there rather than a missing value. */
    private final Map<Integer, Boolean> hasCodes = new HashMap<>();

    private final int dateColumn;

    PopulationColumns(TypedTable table, int[] coordinates, ReadOptions options) {
        this.table = table;
        this.options = options;
        int[] listed = table.usedAs(Column.Use.POPULATIONS);
        int[] found = options.column(ReadOptions.Role.POPULATION)
                .filter(any -> !Roles.isDeclined(table, ReadOptions.Role.POPULATION, options))
                .map(names -> table.chosen(List.of(names.split(",", -1)), false))
                .orElseGet(() -> listed.length > 0
                        ? listed
                        : IntStream.of(Roles.find(
                                        table,
                                        ReadOptions.Role.POPULATION,
                                        c -> Arrays.stream(coordinates).anyMatch(n -> n == c),
                                        options))
                                .filter(c -> c >= 0)
                                .toArray());
        this.dateColumn = options.period().isPresent() ? columnOfDates(found) : -1;
        this.columns = IntStream.concat(Arrays.stream(found), IntStream.of(dateColumn))
                .filter(c -> c >= 0)
                .distinct()
                .toArray();
        options.period().ifPresent(this::readPeriods);
    }

    int[] columns() {
        return columns;
    }

    boolean isDateColumn(int column) {
        return column == dateColumn;
    }

    /** Returns the first population column in which {@code row} has a missing value, or -1. */
    int missingIn(Cells row) {
        for (int column : columns) {
            if (column == dateColumn ? lacksDate(row, column) : row.isMissing(column) && !isCode(row, column)) {
                return column;
            }
        }
        return -1;
    }

    /**
     * Returns whether a cell is NA in a column that consists of short upper-case codes such as EU and AS, where NA is a
     * name (North America) rather than a missing value.
     */
    private boolean isCode(Cells row, int column) {
        return row.text(column).equals("NA")
                && hasCodes.computeIfAbsent(column, c -> {
                    boolean[] codes = {true};
                    table.scan(other -> {
                        codes[0] = CODE.matcher(other.text(c)).matches();
                        return codes[0];
                    });
                    if (codes[0]) {
                        options.warn(
                                table.name() + ", " + row.place() + ": 'NA' in " + table.describe(c)
                                        + " was read as a population name, because the column's other values are similar short codes; if it is a missing value, empty the cell");
                    }
                    return codes[0];
                });
    }

    /** Returns the name of the population of {@code row}, or {@code unnamed} if the table has no population column. */
    String nameOf(Cells row, String unnamed) {
        String name = unnamed;
        for (int i = 0; i < columns.length; i++) {
            String part =
                    columns[i] == dateColumn ? periods.getOrDefault(row.day(dateColumn), "") : row.text(columns[i]);
            name = i == 0 ? part : name + "/" + part;
        }
        return name;
    }

    /**
     * Sorts population names by the levels of the factor that supplied them. A factor that is not ordinal imposes no
     * order if its levels are merely alphabetical, or the names are all numbers.
     */
    List<String> ordered(List<String> names) {
        if (columns.length != 1 || dateColumn >= 0) {
            return names;
        }
        Column column = table.columns().get(columns[0]);
        List<String> levels = column.levels();
        boolean chosen = column.type() == Column.Type.ORDINAL
                || (column.type() == Column.Type.FACTOR
                        && Stream.<Comparator<String>>of(
                                        Comparator.naturalOrder(),
                                        String.CASE_INSENSITIVE_ORDER,
                                        Collator.getInstance(Locale.ENGLISH)::compare)
                                .noneMatch(order -> levels.equals(
                                        levels.stream().sorted(order).toList()))
                        && !names.stream().allMatch(name -> Double.isFinite(Parsing.parse(name))));
        return chosen
                ? levels.stream().filter(Set.copyOf(names)::contains).distinct().toList()
                : names;
    }

    private int columnOfDates(int[] preferred) {
        IntPredicate isTime = c -> table.columns().get(c).type() == Column.Type.TIME;
        IntPredicate hasDates = isTime.or(c -> table.head().stream()
                .filter(row -> !lacksDate(row, c))
                .limit(1)
                .anyMatch(row -> Stream.of(Dates.values())
                        .anyMatch(format -> format.date(row.day(c)).isPresent())));
        int[] found = Stream.of(
                        Arrays.stream(preferred).filter(hasDates),
                        IntStream.range(0, table.names().size()).filter(isTime),
                        IntStream.range(0, table.names().size()).filter(hasDates))
                .map(IntStream::toArray)
                .filter(some -> some.length > 0)
                .findFirst()
                .orElse(new int[0]);
        if (found.length != 1) {
            throw table.error(
                    found.length == 0
                            ? Message.of(
                                    ReadRemedies.PERIOD,
                                    " needs a column of dates such as 2024-01-31, but the table has none")
                            : Message.of(
                                            table.describe(found[0]),
                                            " and ",
                                            table.describe(found[1]),
                                            " both hold dates, so it is unclear which should define the periods")
                                    .advising("; select one with ", ReadRemedies.POPULATION_COLUMN));
        }
        return found[0];
    }

    /**
     * Maps each day in the date column to its period. A single date format must fit the whole column, and each day is
     * used as written, without time-zone conversion.
     */
    private void readPeriods(ReadOptions.Period period) {
        Map<String, Cells> firstRows = new LinkedHashMap<>();
        table.scan(row -> {
            if (!lacksDate(row, dateColumn)) {
                firstRows.putIfAbsent(row.day(dateColumn), row);
            }
            return true;
        });
        List<Dates> formats = new ArrayList<>(List.of(Dates.values()));
        options.dayFirst().ifPresent(dayFirst -> formats.remove(dayFirst ? Dates.MONTH_FIRST : Dates.DAY_FIRST));
        firstRows.forEach((day, row) -> {
            formats.removeIf(format -> format.date(day).isEmpty());
            if (formats.isEmpty()) {
                throw table.error(
                        row,
                        table.describe(dateColumn) + " is '" + day
                                + "', which is either not a valid calendar date or not in the same format as the dates above it");
            }
        });
        Dates.ofShortYears(firstRows.keySet()).ifPresent(warning -> options.warn(table.name() + ": " + warning));
        firstRows.forEach((day, row) -> {
            List<String> names = formats.stream()
                    .map(format -> Periods.name(format.date(day).orElseThrow(), period))
                    .distinct()
                    .toList();
            if (names.size() > 1) {
                throw table.error(
                        row,
                        Message.of(
                                "the date '",
                                day,
                                "' could have either the day or the month first",
                                ReadRemedies.DAY_OR_MONTH));
            }
            periods.put(day, names.get(0));
        });
    }

    private static boolean lacksDate(Cells row, int column) {
        return row.isMissing(column) || row.lacksNumber(column);
    }
}
