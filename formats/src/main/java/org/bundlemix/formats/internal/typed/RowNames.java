package org.bundlemix.formats.internal.typed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bundlemix.formats.internal.delimited.Header;

/** The columns that name a table's rows: pandas' index, or R's row names. */
public final class RowNames {
    private RowNames() {}

    /** Returns whether a column only numbers the rows in turn, as pandas and R do where nobody has named them. */
    public static boolean isDefault(TypedTable table, int column) {
        if (table.head().isEmpty() || !isNumbering(table, column)) {
            return false;
        }
        double first = table.head().get(0).number(column);
        long[] rows = {0};
        boolean[] inTurn = {true};
        table.scan(row -> {
            inTurn[0] = table.isDefaultNumber(row.number(column), rows[0]++, first);
            return inTurn[0];
        });
        return inTurn[0];
    }

    /** Returns whether a column has the numbers that the rows had before they were sorted or filtered. */
    public static boolean isNumbering(TypedTable table, int column) {
        Column own = table.columns().get(column);
        return own.use() == Column.Use.ROW_NAMES
                && (own.name().isEmpty() || Header.isOfLostIndex(own.name()))
                && (own.type() == Column.Type.NUMBER || own.type() == Column.Type.UNDECLARED)
                && table.head().stream().allMatch(row -> row.text(column).matches("\\d+"));
    }

    /** Returns the fewest of some columns, from the first on, that tell apart the rows of each population; or none. */
    public static int[] telling(TypedTable table, int[] candidates, int[] populations) {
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

    /** Returns the name that some cells make together, as in plate/well. */
    public static String joined(Cells row, int[] columns) {
        return columns.length == 1
                ? row.text(columns[0])
                : Arrays.stream(columns).mapToObj(row::text).collect(Collectors.joining("/"));
    }
}
