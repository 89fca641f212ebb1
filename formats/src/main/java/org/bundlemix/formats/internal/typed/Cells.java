package org.bundlemix.formats.internal.typed;

import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.internal.Dates;

/** One row of a typed table. A column of -1 is empty. */
public interface Cells {
    /** Returns a cell as a name, or an empty text. */
    String text(int column);

    /** Returns a cell's finite number, or NaN. A time is in days since 1970 began. */
    double number(int column);

    /** Returns whether a cell is a missing value. No level of a factor is, however it is spelled. */
    boolean isMissing(int column);

    /** Returns whether a cell that has no number stands for a missing one, and is no slip. */
    boolean lacksNumber(int column);

    /** Says what a cell that has no number is. */
    Message whyNoNumber(int column);

    /** Returns where the row is, such as "line 12". */
    String place();

    /** Returns an observation that knows it came from this row. */
    Observation asSourceOf(Observation observation);

    /** Returns whether a blank line came before it. */
    default boolean afterGap() {
        return false;
    }

    /** Returns the day of a time, on its own clock. */
    default String day(int column) {
        return Dates.dayOf(text(column));
    }

    /** Returns a cell as a level, which is empty if it is missing. */
    default String level(int column) {
        return isMissing(column) ? "" : text(column);
    }
}
