package org.bundlemix.formats.internal.typed;

import java.util.List;

/**
 * What is known of a column besides its cells.
 *
 * @param levels of a factor, in order
 * @param unit of numbers, or empty
 */
public record Column(String name, Type type, Use use, List<String> levels, String unit) {
    /** What its cells are. */
    public enum Type {
        NUMBER,
        FACTOR,
        /** A factor whose levels rise. */
        ORDINAL,
        TEXT,
        TIME,
        /** Cells of a file, whose type is inferred from them. */
        UNDECLARED
    }

    /** What the table's maker says that it is for. */
    public enum Use {
        /** The options and its name decide. */
        OPEN,
        ROW_NAMES,
        POPULATIONS,
        COORDINATE,
        /** A variable of a design whose values are in the data's order. */
        POSITIONAL
    }

    public static Column of(String name, Type type) {
        return new Column(name, type, Use.OPEN, List.of(), "");
    }

    public Column usedAs(Use other) {
        return new Column(name, type, other, levels, unit);
    }
}
