package org.bundlemix.formats.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.delimited.Header;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.delimited.Row;
import org.bundlemix.formats.internal.delimited.Table;

/** Tables that do not have an observation or a vertex in each row. */
final class TableLayouts {
    private static final int SWC_COLUMNS = 7;

    private TableLayouts() {}

    /** Returns a table's columns as rows. Its header then gives the ids, and a first column of words the coordinates' names. */
    static Table transposed(Table table, ReadOptions options) {
        Header header = Header.find(table, options);
        List<Row> rows =
                table.head(Integer.MAX_VALUE).stream().filter(header::isData).toList();
        rows.forEach(row -> header.requireWidth(table.source(), row));
        boolean named = header.present()
                && (header.isRowNames(0)
                        || header.names().get(0).matches("(?i).*\\bid")
                        || rows.stream().noneMatch(row -> Numbers.looksNumeric(row.cell(0))));
        Function<Stream<String>, String> line = cells ->
                cells.map(cell -> '"' + cell.replace("\"", "\"\"") + '"').collect(Collectors.joining(",", "", "\n"));
        int[] numeric = Columns.withoutWords(
                table,
                header,
                IntStream.range(named ? 1 : 0, header.names().size()).toArray());
        if (numeric.length < header.names().size() - (named ? 1 : 0)) {
            options.warn(table.source().name() + ": left out the columns of words, which are no observations");
        }
        rows.stream()
                .filter(row -> row.cell(0).matches("(?i)(grand )?total|sum"))
                .findFirst()
                .ifPresent(row -> options.warn(table.source().name() + ": the row '" + row.cell(0)
                        + "' was taken for a coordinate; delete it if it only adds up the others"));
        Numbers numbers = Numbers.of(table, header.firstLine(), numeric, options);
        StringBuilder text = new StringBuilder(line.apply(Stream.concat(
                Stream.of("id"),
                IntStream.range(0, rows.size())
                        .mapToObj(r -> !named
                                ? "x" + (r + 1)
                                : Numbers.looksNumeric(rows.get(r).cell(0))
                                        ? "row " + rows.get(r).cell(0)
                                        : rows.get(r).cell(0)))));
        for (int column : numeric) {
            text.append(line.apply(Stream.concat(
                    Stream.of(header.names().get(column)),
                    rows.stream()
                            .map(row -> row.cell(column))
                            .map(cell ->
                                    Double.isNaN(numbers.parse(cell)) ? cell : Texts.exact(numbers.parse(cell))))));
        }
        return new Table(
                new Text(
                        table.source(), text.toString().getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8, true),
                ',');
    }

    /** A neuron's row in SWC is its number, its kind, x, y, z, a radius, and the number of its parent, which for the root is -1. */
    static void refuseTree(Table table, Header header) {
        if (header.names().size() != SWC_COLUMNS) {
            return;
        }
        List<Row> rows =
                table.head(Integer.MAX_VALUE).stream().filter(header::isData).toList();
        int parent = SWC_COLUMNS - 1;
        if (!rows.isEmpty()
                && rows.get(0).cell(parent).equals("-1")
                && rows.stream()
                        .allMatch(row ->
                                row.cell(0).matches("\\d+") && row.cell(parent).matches("-1|\\d+"))) {
            IntStream.range(1, rows.size())
                    .filter(r ->
                            !rows.get(r).cell(parent).equals(rows.get(r - 1).cell(0)))
                    .findFirst()
                    .ifPresent(r -> {
                        throw table.source()
                                .error(
                                        rows.get(r).line(),
                                        "this is a neuron in SWC, and it branches here; a tree is no curve, so export one path from the root to a tip");
                    });
        }
    }
}
