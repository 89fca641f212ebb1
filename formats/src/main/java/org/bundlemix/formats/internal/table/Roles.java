package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Finds the column that has a role, such as id or weight: the column that an option names, or else the column named
 * after the role.
 */
final class Roles {
    private Roles() {}

    /** Returns whether the options set the column for {@code role} to "none". */
    static boolean isDeclined(TypedTable table, ReadOptions.Role role, ReadOptions options) {
        return options.column(role)
                .filter(name -> name.equals(ReadRemedies.NONE) && table.indexOf(name) < 0)
                .isPresent();
    }

    /**
     * Returns the index of the column for {@code role}, or -1. A column for which {@code isTaken} is true does not get
     * the role merely from its name.
     */
    static int find(TypedTable table, ReadOptions.Role role, IntPredicate isTaken, ReadOptions options) {
        if (isDeclined(table, role, options)) {
            return -1;
        }
        return options.column(role).map(table::chosen).orElseGet(() -> {
            int[] found = IntStream.range(0, table.names().size())
                    .filter(c -> table.names().get(c).equalsIgnoreCase(Texts.word(role)) && !isTaken.test(c))
                    .toArray();
            if (found.length > 1) {
                throw table.errorInHeader(
                        "two columns are named '" + table.names().get(found[0]) + "'");
            }
            return found.length == 0 ? -1 : found[0];
        });
    }

    /**
     * Warns about a column that got its role only from its name, if the role affects the results (a weight) or the
     * column looks like a measurement. Other such columns are only listed among the reader's assumptions.
     */
    static void warnIfByName(
            TypedTable table, ReadOptions.Role role, int column, ObservationShape shape, ReadOptions options) {
        if (column < 0
                || options.column(role).isPresent()
                || table.columns().get(column).use() != Column.Use.OPEN) {
            return;
        }
        if (role == ReadOptions.Role.WEIGHT || (shape.takesMeasurements() && looksMeasured(table, role, column))) {
            Remedy setting =
                    switch (role) {
                        case POPULATION -> ReadRemedies.POPULATION_COLUMN;
                        case ID -> ReadRemedies.ID_COLUMN;
                        case LABEL -> ReadRemedies.LABEL_COLUMN;
                        case WEIGHT -> ReadRemedies.WEIGHT_COLUMN;
                    };
            String name = table.names().get(column);
            // The warning omits the file name, so that it appears only once for a whole folder of files.
            options.warn(Message.of(
                            table.describe(column),
                            " was taken for the observations' ",
                            Texts.word(role),
                            "s only because of its name, and so is not a coordinate")
                    .advising(
                            "; ",
                            ReadRemedies.none(setting),
                            " makes it an ordinary column, and ",
                            new Remedy(setting.setting(), name, setting.inJava()),
                            " confirms that it was read as intended"));
        }
    }

    /**
     * Returns whether a numeric column looks like a measurement: it has fractional values although it should hold ids,
     * or never repeats although it should hold populations or labels.
     */
    private static boolean looksMeasured(TypedTable table, ReadOptions.Role role, int column) {
        double[] values =
                table.head().stream().mapToDouble(row -> row.number(column)).toArray();
        return table.holdsNumbers(column)
                && Vectors.isFinite(values)
                && (role == ReadOptions.Role.ID
                        ? Arrays.stream(values).anyMatch(value -> value != Math.rint(value))
                        : values.length > 2 && Arrays.stream(values).distinct().count() == values.length);
    }
}
