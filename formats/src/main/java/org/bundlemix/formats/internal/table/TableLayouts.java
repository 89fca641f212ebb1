package org.bundlemix.formats.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.typed.Cells;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.TypedTable;
import org.bundlemix.formats.internal.typed.Values;

/** Handles tables whose rows are not observations or vertices: transposed tables, and neuron trees in SWC format. */
final class TableLayouts {
    private static final int SWC_COLUMNS = 7;

    private TableLayouts() {}

    /**
     * Transposes a table that has one observation in each column. The header supplies the observations' ids, and the
     * row names, or a first column of text, supply the coordinate names.
     */
    static TypedTable transposed(TypedTable given, ReadOptions options) {
        int[] shown = IntStream.range(0, given.names().size())
                .filter(c -> !given.isHeld() || !RowNames.isNumbering(given, c))
                .toArray();
        int first = shown[0];
        boolean named = given.hasHeader()
                && (given.columns().get(first).use() == Column.Use.ROW_NAMES
                        || given.names().get(first).matches("(?i).*\\bid")
                        || !given.holdsNumbers(first));
        int[] numeric = Arrays.stream(shown)
                .skip(named ? 1 : 0)
                .filter(given::holdsNumbers)
                .toArray();
        if (numeric.length < shown.length - (named ? 1 : 0)) {
            options.warn(
                    given.name()
                            + ": left out the text columns, because each column is read as one observation and must be numeric");
        }
        List<Column> columns = new ArrayList<>(List.of(Column.of("id", Column.Type.TEXT)));
        List<Values> values = new ArrayList<>(
                List.of(new Values.OfWords(Indices.all(numeric.length), Indices.select(given.names(), numeric))));
        for (Cells row : given.withNumbersIn(numeric).rows(Integer.MAX_VALUE)) {
            String name = row.text(first);
            if (name.matches("(?i)(grand )?total|sum")) {
                options.warn(given.name() + ": the row '" + name
                        + "' was read as a coordinate; delete it if it is just the total of the other rows");
            }
            columns.add(Column.of(
                    !named ? "x" + columns.size() : Numbers.looksNumeric(name) ? "row " + name : name,
                    Column.Type.UNDECLARED));
            values.add(new Values.OfCells(numeric.length, any -> row, at -> numeric[at]));
        }
        if (numeric.length == 0) {
            throw given.error(Message.of("no column holds numbers"));
        }
        return new InMemoryTable(given.name() + " (with its columns as rows)", columns, values, 1, new long[0]);
    }

    /**
     * Throws if {@code table} is a branching neuron in SWC format. An SWC row holds a node number, a type, x, y, z, a
     * radius, and the parent's node number, which is -1 for the root.
     */
    static void refuseTree(TypedTable table) {
        if (table.names().size() != SWC_COLUMNS) {
            return;
        }
        List<Cells> rows = table.rows(Integer.MAX_VALUE);
        int parent = SWC_COLUMNS - 1;
        if (!rows.isEmpty()
                && rows.get(0).text(parent).equals("-1")
                && rows.stream()
                        .allMatch(row ->
                                row.text(0).matches("\\d+") && row.text(parent).matches("-1|\\d+"))) {
            IntStream.range(1, rows.size())
                    .filter(r ->
                            !rows.get(r).text(parent).equals(rows.get(r - 1).text(0)))
                    .findFirst()
                    .ifPresent(r -> {
                        throw table.error(
                                rows.get(r),
                                "the file looks like a neuron in SWC format, which branches at this row; a tree cannot be read as a curve, so export a single path from the root to a tip");
                    });
        }
    }
}
