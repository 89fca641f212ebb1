package org.bundlemix.formats.internal.table;

import java.util.Optional;
import org.bundlemix.formats.internal.typed.TypedTable;

/** How some columns of angles become an observation. */
interface AngleColumns {
    /** Returns those columns, in the order that {@link #convert} takes them. */
    int[] columns();

    /** Returns the observation, unless an angle is out of its range. */
    Optional<double[]> convert(double[] angles);

    /** Returns its name among the {@link Conventions}. */
    String convention();

    /** Says what the columns were taken for. */
    String describe(TypedTable table);
}
