package org.bundlemix.formats.internal.typed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bundlemix.formats.internal.delimited.Header;

/** Interprets the columns that name a table's rows: a pandas index, or R's row names. */
public final class RowNames {
    private RowNames() {}

    /** Returns whether a column just numbers the rows consecutively, as pandas and R do by default. */
    public static boolean isDefault(TypedTable table, int column) {
        if (table.head().isEmpty() || !isNumbering(table, column)) {
            return false;
        }
        double first = table.head().get(0).number(column);
        long[] rows = {0};
        boolean[] consecutive = {true};
        table.scan(row -> {
            consecutive[0] = table.isDefaultNumber(row.number(column), rows[0]++, first);
            return consecutive[0];
        });
        return consecutive[0];
    }

    /**
     * Returns whether a column is an unnamed index of whole numbers: the row numbers, possibly from before the rows
     * were sorted or filtered.
     */
    public static boolean isNumbering(TypedTable table, int column) {
        Column own = table.columns().get(column);
        return own.use() == Column.Use.ROW_NAMES
                && (own.name().isEmpty() || Header.isSavedIndexName(own.name()))
                && (own.type() == Column.Type.NUMBER || own.type() == Column.Type.UNDECLARED)
                && table.head().stream().allMatch(row -> row.text(column).matches("\\d+"));
    }

    /**
     * Returns the shortest prefix of {@code candidates}, ignoring default row numbers, that uniquely identifies the
     * rows within each population, or an empty array if there is none.
     */
    public static int[] identifying(TypedTable table, int[] candidates, int[] populations) {
        int[] chosen =
                Arrays.stream(candidates).filter(c -> !isDefault(table, c)).toArray();
        for (int count = 1; count <= chosen.length; count++) {
            int[] some = Arrays.copyOf(chosen, count);
            Map<String, Set<String>> seen = new HashMap<>();
            boolean[] distinct = {true};
            table.scan(row -> {
                distinct[0] = Arrays.stream(some).noneMatch(row::isMissing)
                        && seen.computeIfAbsent(
                                        populations.length == 0 ? "" : joined(row, populations), any -> new HashSet<>())
                                .add(joined(row, some));
                return distinct[0];
            });
            if (distinct[0]) {
                return some;
            }
        }
        return new int[0];
    }

    /** Returns the cells of {@code columns} joined by slashes, as in plate/well. */
    public static String joined(Cells row, int[] columns) {
        return columns.length == 1
                ? row.text(columns[0])
                : Arrays.stream(columns).mapToObj(row::text).collect(Collectors.joining("/"));
    }
}
