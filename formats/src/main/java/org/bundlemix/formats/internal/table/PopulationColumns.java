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

/** Names each row's population from one column or several, whose cells are joined by slashes, and from the periods of dates. */
final class PopulationColumns {
    private static final Pattern CODE = Pattern.compile("[A-Z]{2,3}");

    private final TypedTable table;
    private final ReadOptions options;
    private final int[] columns;

    /** For the column of dates among them, if periods are asked for: the period of each day that it has. */
    private final Map<String, String> periods = new HashMap<>();

    /** Whether NA is a name, for each column in which it has been met. */
    private final Map<Integer, Boolean> hasCodes = new HashMap<>();

    private final int dated;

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
        this.dated = options.period().isPresent() ? columnOfDates(found) : -1;
        this.columns = IntStream.concat(Arrays.stream(found), IntStream.of(dated))
                .filter(c -> c >= 0)
                .distinct()
                .toArray();
        options.period().ifPresent(this::readPeriods);
    }

    int[] columns() {
        return columns;
    }

    boolean isDated(int column) {
        return column == dated;
    }

    /** Returns the first of the columns in which a row has no value, or -1. */
    int missingIn(Cells row) {
        for (int column : columns) {
            if (column == dated ? lacksDate(row, column) : row.isMissing(column) && !isCode(row, column)) {
                return column;
            }
        }
        return -1;
    }

    /** Among codes such as EU and AS, a file's NA is North America. */
    private boolean isCode(Cells row, int column) {
        return row.text(column).equals("NA")
                && hasCodes.computeIfAbsent(column, c -> {
                    boolean[] codes = {true};
                    table.scan(other -> {
                        codes[0] = CODE.matcher(other.text(c)).matches();
                        return codes[0];
                    });
                    if (codes[0]) {
                        options.warn(table.name() + ", " + row.place() + ": 'NA' in " + table.describe(c)
                                + " was taken for a name like the others; if it is a missing value, empty the cell");
                    }
                    return codes[0];
                });
    }

    /** Returns the name of a row's population, given that of a table which names none. */
    String nameOf(Cells row, String unnamed) {
        String name = unnamed;
        for (int i = 0; i < columns.length; i++) {
            String part = columns[i] == dated ? periods.getOrDefault(row.day(dated), "") : row.text(columns[i]);
            name = i == 0 ? part : name + "/" + part;
        }
        return name;
    }

    /** Levels keep their order. A factor whose levels are only alphabetical has none, unless it is ordinal. */
    List<String> ordered(List<String> names) {
        if (columns.length != 1 || dated >= 0) {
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
                        .anyMatch(way -> way.date(row.day(c)).isPresent())));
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
                                    " needs a column of dates such as 2024-01-31, and there is none")
                            : Message.of(
                                            table.describe(found[0]),
                                            " and ",
                                            table.describe(found[1]),
                                            " both hold dates")
                                    .advising("; name one with ", ReadRemedies.POPULATION_COLUMN));
        }
        return found[0];
    }

    /** One way of writing dates must fit the whole column, and the day is taken as it is written, whatever its time zone. */
    private void readPeriods(ReadOptions.Period period) {
        Map<String, Cells> firstRows = new LinkedHashMap<>();
        table.scan(row -> {
            if (!lacksDate(row, dated)) {
                firstRows.putIfAbsent(row.day(dated), row);
            }
            return true;
        });
        List<Dates> ways = new ArrayList<>(List.of(Dates.values()));
        options.dayFirst().ifPresent(dayFirst -> ways.remove(dayFirst ? Dates.MONTH_FIRST : Dates.DAY_FIRST));
        firstRows.forEach((day, row) -> {
            ways.removeIf(way -> way.date(day).isEmpty());
            if (ways.isEmpty()) {
                throw table.error(
                        row,
                        table.describe(dated) + " is '" + day
                                + "', which is not a date of the same form as those before it, or no day of the calendar");
            }
        });
        Dates.ofShortYears(firstRows.keySet()).ifPresent(warning -> options.warn(table.name() + ": " + warning));
        firstRows.forEach((day, row) -> {
            List<String> names = ways.stream()
                    .map(way -> Periods.name(way.date(day).orElseThrow(), period))
                    .distinct()
                    .toList();
            if (names.size() > 1) {
                throw table.error(
                        row, Message.of("'", day, "' may have its day or its month first", ReadRemedies.DAY_OR_MONTH));
            }
            periods.put(day, names.get(0));
        });
    }

    private static boolean lacksDate(Cells row, int column) {
        return row.isMissing(column) || row.lacksNumber(column);
    }
}
