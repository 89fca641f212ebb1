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
import org.bundlemix.formats.internal.typed.HeldTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.TypedTable;
import org.bundlemix.formats.internal.typed.Values;

/** Tables that do not have an observation or a vertex in each row. */
final class TableLayouts {
    private static final int SWC_COLUMNS = 7;

    private TableLayouts() {}

    /** Returns a table's columns as rows. Its header then gives the ids, and its row names or a first column of words the coordinates' names. */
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
            options.warn(given.name() + ": left out the columns of words, which are no observations");
        }
        List<Column> columns = new ArrayList<>(List.of(Column.of("id", Column.Type.TEXT)));
        List<Values> values = new ArrayList<>(
                List.of(new Values.OfWords(Indices.all(numeric.length), Indices.select(given.names(), numeric))));
        for (Cells row : given.withNumbersIn(numeric).rows(Integer.MAX_VALUE)) {
            String name = row.text(first);
            if (name.matches("(?i)(grand )?total|sum")) {
                options.warn(given.name() + ": the row '" + name
                        + "' was taken for a coordinate; delete it if it only adds up the others");
            }
            columns.add(Column.of(
                    !named ? "x" + columns.size() : Numbers.looksNumeric(name) ? "row " + name : name,
                    Column.Type.UNDECLARED));
            values.add(new Values.OfCells(numeric.length, any -> row, at -> numeric[at]));
        }
        if (numeric.length == 0) {
            throw given.error(Message.of("no column holds numbers"));
        }
        return new HeldTable(given.name() + " (with its columns as rows)", columns, values, 1, new long[0]);
    }

    /** A neuron's row in SWC is its number, its kind, x, y, z, a radius, and the number of its parent, which for the root is -1. */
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
                                "this is a neuron in SWC, and it branches here; a tree is no curve, so export one path from the root to a tip");
                    });
        }
    }
}
