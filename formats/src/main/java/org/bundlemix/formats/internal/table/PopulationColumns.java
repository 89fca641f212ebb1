package org.bundlemix.formats.internal.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.delimited.Row;
import org.bundlemix.formats.internal.delimited.Table;

/** Names each row's population from one column or several, whose cells are joined by slashes, and from the periods of dates. */
final class PopulationColumns {
    private final InputFile source;
    private final Header header;
    private final int[] columns;

    /** For the column of dates among them, if periods are asked for: the period of each day that it has. */
    private final Map<String, String> periods = new HashMap<>();

    private final int dated;

    PopulationColumns(Table table, Header header, int[] named, ReadOptions options) {
        this.source = table.source();
        this.header = header;
        int[] found = options.column(ReadOptions.Role.POPULATION)
                .map(this::chosen)
                .orElseGet(() -> IntStream.of(header.indexOf(source, "population"))
                        .filter(c -> c >= 0 && Arrays.stream(named).noneMatch(n -> n == c))
                        .toArray());
        this.dated = options.period().isPresent() ? columnOfDates(table, found) : -1;
        this.columns = IntStream.concat(Arrays.stream(found), IntStream.of(dated))
                .filter(c -> c >= 0)
                .distinct()
                .toArray();
        options.period().ifPresent(period -> readPeriods(table, period, options));
    }

    int[] columns() {
        return columns;
    }

    /** Returns the name, or nothing if the row's date is missing. */
    Optional<String> nameOf(Row row) {
        StringJoiner name = new StringJoiner("/");
        for (int column : columns) {
            String cell = row.cell(column);
            if (column == dated && isMissing(cell)) {
                return Optional.empty();
            }
            if (cell.isEmpty()) {
                throw source.error(row.line(), header.describe(column) + " is empty");
            }
            name.add(column == dated ? periods.getOrDefault(Dates.dayOf(cell), cell) : Csv.unguarded(cell));
        }
        return Optional.of(name.toString());
    }

    /** A column whose own name has a comma comes before a list of columns. */
    private int[] chosen(String text) {
        return header.indexOf(source, text.strip()) >= 0
                ? new int[] {header.chosen(source, text)}
                : Stream.of(text.split(",", -1))
                        .mapToInt(column -> header.chosen(source, column))
                        .toArray();
    }

    private int columnOfDates(Table table, int[] preferred) {
        List<Row> rows =
                table.head(Header.SEARCHED_ROWS).stream().filter(header::isData).toList();
        IntPredicate hasDates = c -> rows.stream()
                .map(row -> row.cell(c))
                .filter(cell -> !isMissing(cell))
                .limit(1)
                .anyMatch(cell -> Stream.of(Dates.values())
                        .anyMatch(way -> way.date(Dates.dayOf(cell)).isPresent()));
        int[] found = Arrays.stream(preferred).filter(hasDates).toArray();
        found = found.length > 0
                ? found
                : IntStream.range(0, header.names().size()).filter(hasDates).toArray();
        if (found.length != 1) {
            throw source.error(
                    found.length == 0
                            ? Message.of(
                                    ReadRemedies.PERIOD,
                                    " needs a column of dates such as 2024-01-31, and there is none")
                            : Message.of(
                                            header.describe(found[0]),
                                            " and ",
                                            header.describe(found[1]),
                                            " both hold dates")
                                    .advising("; name one with ", ReadRemedies.POPULATION_COLUMN));
        }
        return found[0];
    }

    /** One way of writing dates must fit the whole column, and the day is taken as it is written, whatever its time zone. */
    private void readPeriods(Table table, ReadOptions.Period period, ReadOptions options) {
        Map<String, Long> firstLines = new LinkedHashMap<>();
        table.scan(row -> {
            if (header.isData(row) && !isMissing(row.cell(dated))) {
                firstLines.putIfAbsent(Dates.dayOf(row.cell(dated)), row.line());
            }
            return true;
        });
        List<Dates> ways = new ArrayList<>(List.of(Dates.values()));
        options.dayFirst().ifPresent(dayFirst -> ways.remove(dayFirst ? Dates.MONTH_FIRST : Dates.DAY_FIRST));
        firstLines.forEach((day, line) -> {
            ways.removeIf(way -> way.date(day).isEmpty());
            if (ways.isEmpty()) {
                throw source.error(
                        line,
                        header.describe(dated) + " is '" + day
                                + "', which is not a date of the same form as those before it, or no day of the calendar");
            }
        });
        Dates.ofShortYears(firstLines.keySet()).ifPresent(warning -> options.warn(source.name() + ": " + warning));
        firstLines.forEach((day, line) -> {
            List<String> names = ways.stream()
                    .map(way -> name(way.date(day).orElseThrow(), period))
                    .distinct()
                    .toList();
            if (names.size() > 1) {
                throw source.error(
                        line, Message.of("'", day, "' may have its day or its month first", ReadRemedies.DAY_OR_MONTH));
            }
            periods.put(day, names.get(0));
        });
    }

    private static String name(LocalDate date, ReadOptions.Period period) {
        return switch (period) {
            case DAY -> date.toString();
            case WEEK ->
                String.format(
                        Locale.ROOT,
                        "%d-W%02d",
                        date.get(IsoFields.WEEK_BASED_YEAR),
                        date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case MONTH -> YearMonth.from(date).toString();
            case YEAR -> Integer.toString(date.getYear());
        };
    }

    private static boolean isMissing(String cell) {
        return cell.isEmpty() || cell.equals("NaT") || Numbers.isMissing(cell);
    }
}
