package org.bundlemix.formats.internal.typed;

import java.util.List;

/**
 * The metadata of a table column: its name, type and declared use.
 *
 * @param levels the levels in order if the column is a factor, and otherwise an empty list
 * @param unit the unit of a numeric column, or an empty string
 */
public record Column(String name, Type type, Use use, List<String> levels, String unit) {
    /** The data type of a column. */
    public enum Type {
        NUMBER,
        FACTOR,
        /** A factor whose levels are ordered. */
        ORDINAL,
        TEXT,
        TIME,
        /** A column of a file, whose type must be inferred from its text. */
        UNDECLARED
    }

    /** The purpose that the creator of the table declared for a column. */
    public enum Use {
        /** No declared purpose, so the reading options and the column's name decide. */
        OPEN,
        ROW_NAMES,
        POPULATIONS,
        COORDINATE,
        /** A design variable whose values are in the same order as the data. */
        POSITIONAL
    }

    public static Column of(String name, Type type) {
        return new Column(name, type, Use.OPEN, List.of(), "");
    }

    public Column usedAs(Use other) {
        return new Column(name, type, other, levels, unit);
    }
}
