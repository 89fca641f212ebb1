package org.bundlemix.formats.internal.table;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.conventions.ColumnNames;
import org.bundlemix.formats.internal.typed.TypedTable;

/** The units of columns of angles: those that a data frame declares, and else those that their names give. */
final class AngleUnits {
    private AngleUnits() {}

    static Optional<ReadOptions.AngleUnit> of(TypedTable table, int column) {
        return declared(table, column)
                .or(() -> ColumnNames.angleUnit(table.names().get(column)));
    }

    /** Returns the declared units, by place among some columns. */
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
