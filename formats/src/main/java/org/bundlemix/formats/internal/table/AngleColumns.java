package org.bundlemix.formats.internal.table;

import java.util.Optional;
import org.bundlemix.formats.internal.typed.TypedTable;

/** A set of table columns that hold angles, and their conversion to a direction or a rotation. */
interface AngleColumns {
    /** Returns the indices of the angle columns, in the order that {@link #convert} expects. */
    int[] columns();

    /** Converts one row's angles to an observation, or returns empty if an angle is out of range. */
    Optional<double[]> convert(double[] angles);

    /** Returns the name of this angle convention, as defined by {@link Conventions}. */
    String convention();

    /** Returns a sentence for the user that says how the columns were interpreted. */
    String describe(TypedTable table);
}
