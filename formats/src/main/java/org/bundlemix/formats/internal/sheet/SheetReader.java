package org.bundlemix.formats.internal.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.delimited.Row;
import org.bundlemix.formats.internal.delimited.Table;

/** Reads a sheet. Unlike a table of observations it may hold no number at all, so its delimiter and header are found by shape. */
public final class SheetReader {
    private static final int SNIFFED_LINES = 60;
    private static final Pattern UNKNOWN = Pattern.compile("NA|NaN|nan|N/A|n/a|#N/A|#[A-Z/0]+[!?]");

    private final Table table;
    private final ReadOptions options;
    private final List<String> header;

    /** QIIME 2 gives each column's type in a row under the header. */
    private final Row types;

    private final List<Row> rows = new ArrayList<>();

    private SheetReader(Table table, ReadOptions options) {
        this.table = table;
        this.options = options;
        List<Row> all = new ArrayList<>();
        table.scan(row -> isRemark(row) || all.add(row));
        Predicate<Row> givesTypes = row -> row.cell(0).matches("(?i)#(q2|sk):types");
        types = all.stream().filter(givesTypes).findFirst().orElse(new Row(0, List.of(), false));
        all.removeIf(givesTypes);
        if (all.size() < 2) {
            throw table.source().error("a sheet needs a header and at least one row");
        }
        int width = all.subList(all.size() / 2, all.size()).stream()
                .mapToInt(Row::width)
                .max()
                .orElseThrow();
        Row top = header(all, width);
        all.stream()
                .filter(row -> row.line() > top.line() && !row.cells().equals(top.cells()))
                .forEach(rows::add);
        // R's write.table gives the row names no header cell.
        boolean rowNames = top.width() == width - 1 && rows.stream().allMatch(row -> row.width() == width);
        header = Stream.concat(
                        rowNames ? Stream.of("") : Stream.empty(),
                        top.cells().stream().map(Csv::unguarded))
                .toList();
        Header named = new Header(header, true, top.line() + 1);
        rows.forEach(row -> named.requireWidth(table.source(), row));
        header.stream().filter(name -> !name.isEmpty()).forEach(name -> named.indexOf(table.source(), name));
    }

    public static Sheet read(Text text, ReadOptions options) {
        return new SheetReader(
                        Table.of(
                                text,
                                options.delimiter()
                                        .or(() -> delimiter(text.head(SNIFFED_LINES)))
                                        .map(options::withDelimiter)
                                        .orElse(options)),
                        options)
                .sheet();
    }

    /** Takes the first delimiter that most lines have outside quotes, unless the file declares one. */
    private static Optional<Character> delimiter(List<String> lines) {
        if (lines.isEmpty() || lines.get(0).matches("(?i)\"?sep=.\"?")) {
            return Optional.empty();
        }
        List<String> later = lines.subList(lines.size() / 2, lines.size()).stream()
                .map(line -> line.replaceAll("\"[^\"]*\"", ""))
                .toList();
        return Stream.of('\t', ';', '|', ',', ' ')
                .filter(mark -> 2
                                * later.stream()
                                        .filter(line -> line.indexOf(mark) >= 0)
                                        .count()
                        > later.size())
                .findFirst();
    }

    private static boolean isRemark(Row row) {
        return row.cell(0).matches("(?is)[#%]( .*)?|sep=.?");
    }

    /** Titles above the header are narrower than the rows, or have no cell called population. */
    private static Row header(List<Row> all, int width) {
        List<Row> first = all.subList(0, Math.min(all.size() - 1, Header.SEARCHED_ROWS));
        return first.stream()
                .filter(row -> row.width() > 1 && row.cells().stream().anyMatch("population"::equalsIgnoreCase))
                .findFirst()
                .or(() -> first.stream()
                        .filter(row -> row.width() >= width - 1 && (row.filled() > 1 || row.width() == width))
                        .findFirst())
                .orElse(all.get(0));
    }

    private Sheet sheet() {
        int key = key();
        Map<String, Long> lines = new LinkedHashMap<>();
        for (Row row : rows) {
            String name = Csv.unguarded(row.cell(key));
            Long earlier = lines.put(name, row.line());
            if (name.isEmpty() || earlier != null) {
                throw table.source()
                        .error(
                                row.line(),
                                name.isEmpty()
                                        ? "the row has no name in column " + (key + 1)
                                        : "'" + name + "' has a row already, on line " + earlier);
            }
        }
        int[] numeric = IntStream.range(0, header.size())
                .filter(c -> c != key && known(c).allMatch(Numbers::looksNumeric))
                .toArray();
        Numbers numbers = Numbers.of(table, rows.isEmpty() ? 1 : rows.get(0).line(), numeric, options);
        Sheet sheet = Sheet.of(table.source().name(), List.copyOf(lines.keySet()));
        for (int c = 0; c < header.size(); c++) {
            if (c != key && !isUnnamed(c)) {
                sheet = withColumn(sheet, c, numbers);
            }
        }
        return sheet;
    }

    private Sheet withColumn(Sheet sheet, int column, Numbers numbers) {
        List<String> cells = rows.stream()
                .map(row -> UNKNOWN.matcher(row.cell(column)).matches() ? "" : level(row.cell(column)))
                .toList();
        List<String> words =
                known(column).filter(cell -> Double.isNaN(numbers.parse(cell))).toList();
        if (words.isEmpty() && !types.cell(column).equalsIgnoreCase("categorical")) {
            return sheet.withCovariate(
                            header.get(column),
                            cells.stream().mapToDouble(numbers::parse).toArray())
                    .withSpelling(header.get(column), cells);
        }
        if (!types.cell(column).equalsIgnoreCase("categorical")
                && 2L * words.size() < known(column).count()) {
            options.warn(table.source().name() + ": column '" + header.get(column)
                    + "' is mostly numbers, but is taken for a factor because of '" + words.get(0) + "'");
        }
        return sheet.withFactor(header.get(column), cells);
    }

    /** Levels that look the same are the same, however their spaces and accents are stored. */
    private static String level(String cell) {
        return Normalizer.normalize(Csv.unguarded(cell), Normalizer.Form.NFC).replaceAll("[\\h\\v]+", " ");
    }

    /** The row numbers of R and pandas give way to a column of names after them. */
    private int key() {
        Header named = new Header(header, true, 1);
        int key = options.column(ReadOptions.Role.POPULATION)
                .map(column -> named.chosen(table.source(), column))
                .orElseGet(() -> named.indexOf(table.source(), "population"));
        if (key >= 0) {
            return key;
        }
        boolean rowNumbers = header.size() > 2 && isUnnamed(0) && known(0).allMatch(cell -> cell.matches("\\d+"));
        return rowNumbers
                        && known(1).distinct().count() == rows.size()
                        && (header.get(1).equalsIgnoreCase("id") || !known(1).allMatch(Numbers::looksNumeric))
                ? 1
                : 0;
    }

    private boolean isUnnamed(int column) {
        return header.get(column).isEmpty() || header.get(column).matches("Unnamed: \\d+");
    }

    private Stream<String> known(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty() && !UNKNOWN.matcher(cell).matches());
    }
}
