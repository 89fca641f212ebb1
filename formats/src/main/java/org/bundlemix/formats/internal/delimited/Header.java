package org.bundlemix.formats.internal.delimited;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.ColumnNames;

/**
 * The column names of a text table, and the line on which its data start. Titles and comments above the header are
 * skipped.
 *
 * @param names one name for each column; all are empty strings if there is no header
 */
public record Header(List<String> names, boolean present, long firstLine) {
    public static final int SEARCHED_ROWS = 100;
    private static final Set<String> KNOWN = Set.of("population", "id", "label", "weight", "x", "y", "lat", "lon");

    private static final Pattern UNIT = Pattern.compile(
            "|[-–%]|\\[.*]|\\(.*\\)|°.?|deg(rees?)?|rad(ians?)?|[kcmµμun]?[msg]|min|h|px|pp[bm]|a\\.?u\\.?|m?V|K|Hz|\\S{1,4}/\\S{1,4}",
            Pattern.CASE_INSENSITIVE);

    public static Header find(Table table, ReadOptions options) {
        List<Row> rows = table.head(SEARCHED_ROWS);
        List<Row> numeric = rows.stream()
                .filter(row -> row.numbers() > 0 && !isComment(row))
                .toList();
        if (numeric.isEmpty()) {
            Row last = rows.isEmpty() ? new Row(1, List.of(), false) : rows.get(Math.min(1, rows.size() - 1));
            throw table.source()
                    .error(
                            last.line(),
                            rows.size() < 2
                                    ? "there are no observations"
                                    : "no number was found in the first rows of the table; check the file's contents and its delimiter");
        }
        List<Row> later = numeric.subList(numeric.size() / 2, numeric.size());
        Row typical = later.stream()
                .sorted(Comparator.comparingInt(Row::numbers))
                .toList()
                .get(later.size() / 2);
        int first = 0;
        while (!fits(rows.get(first), typical)) {
            first++;
        }
        boolean mayHaveHeader = options.header().orElse(true);
        if (mayHaveHeader && first >= 2 && givesUnits(rows.get(first - 1), rows.get(first - 2), typical)) {
            return named(table, withUnits(rows.get(first - 2), rows.get(first - 1)), typical, options);
        }
        Optional<Row> header = mayHaveHeader ? textHeader(rows.subList(0, first), typical) : Optional.empty();
        if (header.isEmpty()) {
            // A numeric row above the first typical row is malformed data, and must not be skipped as a title.
            while (first > 0 && isFaultyData(rows.get(first - 1), typical)) {
                first--;
            }
            Row top = rows.get(first);
            if (!options.header().orElseGet(() -> isNumberedHeader(table, top, numeric))) {
                int width = Math.max(top.width(), typical.width());
                return new Header(Collections.nCopies(width, ""), false, top.line());
            }
            header = Optional.of(top);
        }
        return named(table, header.get(), typical, options);
    }

    /**
     * Returns whether {@code row} is a row of units, which data loggers and spreadsheets often put under the column
     * names.
     */
    private static boolean givesUnits(Row row, Row above, Row typical) {
        return row.line() == above.line() + 1
                && !isComment(above)
                && above.numbers() == 0
                && above.filled() > 1
                && above.width() == typical.width()
                && row.cells().stream().allMatch(UNIT.asMatchPredicate());
    }

    private static Row withUnits(Row names, Row units) {
        return new Row(
                units.line(),
                IntStream.range(0, names.width())
                        .mapToObj(c -> names.cell(c)
                                + ColumnNames.angleUnit(units.cell(c))
                                        .map(unit -> " [" + Texts.word(unit) + "]")
                                        .orElse(""))
                        .toList(),
                false);
    }

    private static boolean fits(Row row, Row typical) {
        return !isComment(row)
                && IntStream.range(0, typical.width())
                        .allMatch(c -> !Numbers.looksNumeric(typical.cell(c)) || Numbers.looksNumeric(row.cell(c)));
    }

    private static boolean isFaultyData(Row row, Row typical) {
        return !isComment(row)
                && (row.numbers() == row.filled() || (row.numbers() > 0 && row.width() == typical.width()));
    }

    /**
     * Returns whether a row is a comment: it starts with # or %, and either a space follows or the row has no number.
     * The second condition allows a population named #1.
     */
    private static boolean isComment(Row row) {
        String start = row.cell(0);
        return (start.startsWith("#") || start.startsWith("%"))
                && (start.length() == 1 || start.charAt(1) == ' ' || row.numbers() == 0);
    }

    /**
     * Chooses the header among the sufficiently wide text rows above the data. Prefers the last row with a well-known
     * column name, and otherwise takes the last row that is not too wide.
     */
    private static Optional<Row> textHeader(List<Row> above, Row typical) {
        List<Row> wide = new ArrayList<>();
        for (Row raw : above) {
            Row row = uncommented(raw);
            boolean text = row.numbers() == 0 || isKnown(row);
            if (text && row.width() >= typical.width() - 1 && (row.filled() > 1 || typical.width() <= 2)) {
                wide.add(0, row);
            }
        }
        return wide.stream()
                .filter(Header::isKnown)
                .findFirst()
                .or(() -> wide.stream()
                        .filter(row -> row.width() <= typical.width() + 1)
                        .findFirst());
    }

    private static boolean isKnown(Row row) {
        return row.cells().stream().anyMatch(cell -> KNOWN.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Removes the comment mark from a row, because NumPy writes its header after "# ". */
    private static Row uncommented(Row row) {
        if (!isComment(row)) {
            return row;
        }
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, cells.get(0).substring(1).strip());
        return new Row(row.line(), cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells, false);
    }

    /**
     * Returns whether {@code row} is the default header of pandas: 0, 1, 2, ..., preceded by an empty cell if the index
     * was written. Throws if the row could equally be data.
     */
    private static boolean isNumberedHeader(Table table, Row row, List<Row> rows) {
        int skip = row.cell(0).isEmpty() ? 1 : 0;
        if (!IntStream.range(skip, row.width()).allMatch(c -> row.cell(c).equals(Integer.toString(c - skip)))) {
            return false;
        }
        boolean fractions = rows.stream().flatMap(r -> r.cells().stream()).anyMatch(c -> c.matches(".*\\d[.,]\\d.*"));
        if (skip == 0 && row.width() > 2 && fractions) {
            throw table.source()
                    .error(
                            row.line(),
                            Message.of(
                                            "this row (0, 1, 2, ...) could be either data or the default header that pandas writes")
                                    .advising(
                                            "; specify whether it is a header with ",
                                            ReadRemedies.HEADER.to("yes", "true"),
                                            " or ",
                                            ReadRemedies.HEADER.to("no", "false")));
        }
        return skip == 1;
    }

    private static Header named(Table table, Row header, Row typical, ReadOptions options) {
        List<String> names = new ArrayList<>(header.cells());
        if (names.size() == typical.width() - 1) {
            List<Row> data = table.head(SEARCHED_ROWS).stream()
                    .filter(row -> row.line() > header.line())
                    .toList();
            if (names.size() == 1 && typical.numbers() == 2) {
                if (table.delimiter() == ','
                        && options.delimiter().isEmpty()
                        && data.stream().allMatch(Header::mayBeDecimal)) {
                    throw table.source()
                            .error(
                                    typical.line(),
                                    Message.of(
                                                    "the header has one name, so this row could be either two comma-separated values or one number with a decimal comma")
                                            .advising(
                                                    "; use ",
                                                    ReadRemedies.DELIMITER,
                                                    " ',' for two values, or ",
                                                    ReadRemedies.DELIMITER,
                                                    " ';' for one"));
                }
                return new Header(List.of("", ""), false, header.line() + 1);
            }
            // R's write.table writes no header cell for the column of row names.
            if (!data.stream()
                            .allMatch(row ->
                                    row.width() > names.size() && row.cell(0).matches("\\d+|\\D.*"))
                    || data.stream().map(row -> row.cell(0)).distinct().count() < data.size()) {
                throw table.source()
                        .error(
                                typical.line(),
                                Message.of("the row has " + typical.width() + " cells, but the header on line "
                                                + header.line() + " has " + names.size())
                                        .advising(
                                                "; if that line is a title rather than a header, give ",
                                                ReadRemedies.HEADER.to("no", "false")));
            }
            names.add(0, "");
        }
        return new Header(names, true, header.line() + 1);
    }

    private static boolean mayBeDecimal(Row row) {
        return String.join(",", row.cells()).matches("-?\\d+(,\\d+)?");
    }

    /** Widens a table without a header to its longest row, because outlines given one to a row may differ in length. */
    public Header widenedToLongestRow(Table table) {
        if (present || names.size() <= 3) {
            return this;
        }
        int[] width = {names.size()};
        table.scan(row -> {
            width[0] = isData(row) ? Math.max(width[0], row.width()) : width[0];
            return true;
        });
        return new Header(Collections.nCopies(width[0], ""), false, firstLine);
    }

    /** Returns whether {@code row} holds data, rather than a comment or a header repeated by concatenating files. */
    public boolean isData(Row row) {
        return row.line() >= firstLine
                && !(isComment(row) && (row.width() != names.size() || row.numbers() == 0))
                && !(present && row.cells().equals(names) && row.numbers() == 0);
    }

    public void requireWidth(InputFile source, Row row) {
        if (row.width() > names.size()) {
            throw source.error(
                    row.line(),
                    "the row has " + row.width() + " cells, but the table has "
                            + Texts.counted(names.size(), "column"));
        }
    }

    /** Returns whether a column holds R's row names or a pandas index. */
    public boolean isRowNames(int column) {
        return present && ((column == 0 && names.get(0).isEmpty()) || isSavedIndexName(names.get(column)));
    }

    /**
     * Returns whether {@code name} is one that pandas gives to an unnamed index that was saved to a file and read back.
     */
    public static boolean isSavedIndexName(String name) {
        return name.matches("(?i)Unnamed: 0(\\.\\d+)?|__index_level_\\d+__");
    }
}
