package org.bundlemix.formats.internal.sheet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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
import org.bundlemix.formats.internal.delimited.TextCells;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.Values;

/**
 * Reads a sample sheet from text. Unlike a table of observations, a sheet may contain no numbers at all, so its
 * delimiter and header are detected from the structure of its rows.
 */
public final class SheetReader {
    private static final int SNIFFED_LINES = 60;

    private final Table table;
    private final ReadOptions options;
    private final List<String> header;

    /** The row of column types that QIIME 2 puts under the header, or an empty row. */
    private final Row types;

    private final List<Row> rows = new ArrayList<>();

    private SheetReader(Table table, ReadOptions options) {
        this.table = table;
        this.options = options;
        List<Row> all = new ArrayList<>();
        table.scan(row -> isComment(row) || all.add(row));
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
        // R's write.table writes no header cell for the column of row names.
        boolean rowNames = top.width() == width - 1 && rows.stream().allMatch(row -> row.width() == width);
        header = Stream.concat(
                        rowNames ? Stream.of("") : Stream.empty(),
                        top.cells().stream().map(Csv::unguarded))
                .toList();
        Header named = new Header(header, true, top.line() + 1);
        rows.forEach(row -> named.requireWidth(table.source(), row));
        Set<String> seen = new HashSet<>();
        header.stream()
                .filter(name -> !name.isEmpty() && !seen.add(name.toLowerCase(Locale.ROOT)))
                .findFirst()
                .ifPresent(name -> {
                    throw table.source().error(top.line(), "two columns are named '" + name + "'");
                });
    }

    public static InMemoryTable read(Text text, ReadOptions options) {
        return new SheetReader(
                        Table.of(
                                text,
                                options.delimiter()
                                        .or(() -> delimiter(text.head(SNIFFED_LINES)))
                                        .map(options::withDelimiter)
                                        .orElse(options)),
                        options)
                .typed();
    }

    /**
     * Returns the first candidate delimiter that occurs outside quotes in most lines. The result is empty if there is
     * none, or if the file declares its delimiter in a "sep=" line.
     */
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

    private static boolean isComment(Row row) {
        return row.cell(0).matches("(?is)[#%]( .*)?|sep=.?");
    }

    /**
     * Finds the header below any title lines: the first row with a cell "population", or else the first row that is
     * about as wide as the data.
     */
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

    private InMemoryTable typed() {
        InMemoryTable untyped = typed(new Numbers(table.source(), '.'));
        int key = defaultKey(untyped);
        int[] numeric = IntStream.range(0, header.size())
                .filter(c -> nonMissing(untyped, c).allMatch(Numbers::looksNumeric))
                // The default key may hold names such as 1.10, so it counts as numeric only if it clearly has decimal
                // commas. It may then be a covariate, with the real key in a later column.
                .filter(c ->
                        c != key || nonMissing(untyped, c).anyMatch(cell -> cell.matches("-?\\d+,(\\d{1,2}|\\d{4,})")))
                .toArray();
        return typed(Numbers.of(table, rows.get(0).line(), numeric, options));
    }

    private InMemoryTable typed(Numbers numbers) {
        if (rows.isEmpty()) {
            throw table.source().error("a sheet needs a header and at least one row");
        }
        Header named = new Header(header, true, 1);
        return new InMemoryTable(
                table.source().name(),
                IntStream.range(0, header.size())
                        .mapToObj(c -> Column.of(
                                        header.get(c),
                                        types.cell(c).equalsIgnoreCase("categorical")
                                                ? Column.Type.FACTOR
                                                : Column.Type.UNDECLARED)
                                .usedAs(named.isRowNames(c) ? Column.Use.ROW_NAMES : Column.Use.OPEN))
                        .toList(),
                IntStream.range(0, header.size())
                        .<Values>mapToObj(c ->
                                new Values.OfCells(rows.size(), row -> new TextCells(rows.get(row), numbers), any -> c))
                        .toList(),
                1,
                rows.stream().mapToLong(Row::line).toArray());
    }

    /**
     * Builds a sheet from a file's table without reference to any data, naming the rows by the population column or the
     * default key, or else by a column "id".
     */
    public static Sheet alone(InMemoryTable table, ReadOptions options) {
        Key key = Key.of(
                table,
                new int[] {
                    options.column(ReadOptions.Role.POPULATION)
                            .map(table::chosen)
                            .orElseGet(() -> defaultKey(table))
                },
                Key.Origin.DECLARED);
        Key byId = Key.of(table, new int[] {table.indexOf("id")}, Key.Origin.DECLARED);
        Key chosen = !key.isUnique() && byId.isUnique() ? byId : key.requireUnique(table);
        return SheetColumns.joined(
                List.of(new KeyedSheet(table, chosen.names(), chosen.columns(), Optional.empty())), options);
    }

    /**
     * Returns the column that names the rows by default: the column "population", or else the first column. A first
     * column of R or pandas row numbers is skipped if a column of names follows it.
     */
    static int defaultKey(InMemoryTable table) {
        int key = table.indexOf("population");
        if (key >= 0) {
            return key;
        }
        return table.names().size() > 2
                        && RowNames.isNumbering(table, 0)
                        && nonMissing(table, 1).distinct().count() == table.size()
                        && (table.names().get(1).equalsIgnoreCase("id")
                                || !nonMissing(table, 1).allMatch(Numbers::looksNumeric))
                ? 1
                : 0;
    }

    private static Stream<String> nonMissing(InMemoryTable table, int column) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> table.row(row).level(column))
                .filter(cell -> !cell.isEmpty());
    }
}
