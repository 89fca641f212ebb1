package org.bundlemix.formats.internal.table;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Determines the unit of an angle column: the unit that a data frame declares, or else the unit in the column's name.
 */
final class AngleUnits {
    private AngleUnits() {}

    static Optional<ReadOptions.AngleUnit> of(TypedTable table, int column) {
        return declared(table, column)
                .or(() -> ColumnNames.angleUnit(table.names().get(column)));
    }

    /** Returns the declared units of {@code columns}, keyed by index into that array. */
    static Map<Integer, ReadOptions.AngleUnit> of(TypedTable table, int[] columns) {
        Map<Integer, ReadOptions.AngleUnit> units = new HashMap<>();
        IntStream.range(0, columns.length)
                .forEach(j -> declared(table, columns[j]).ifPresent(unit -> units.put(j, unit)));
        return units;
    }

    private static Optional<ReadOptions.AngleUnit> declared(TypedTable table, int column) {
        return ColumnNames.angleUnit(table.columns().get(column).unit());
    }
}
