package org.bundlemix.formats.internal.typed;

import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.internal.Dates;

/** One row of a typed table. The column index -1 is allowed, and gives an empty cell. */
public interface Cells {
    /** Returns a cell as text, which is an empty string for an empty cell. */
    String text(int column);

    /** Returns a cell's value as a finite number, or NaN if it has none. A time is given in days since 1970-01-01. */
    double number(int column);

    /**
     * Returns whether a cell is a missing value. A declared factor level is not missing, even if it is spelled like NA.
     */
    boolean isMissing(int column);

    /**
     * Returns whether a cell is empty or a missing-value code such as NA, as opposed to a number or a mistyped number.
     */
    boolean lacksNumber(int column);

    /** Explains why a cell has no number, as a phrase that completes "column x is ...". */
    Message whyNoNumber(int column);

    /** Returns the row's location for messages, such as "line 12". */
    String place();

    /** Returns {@code observation} with this row recorded as its source, for later messages. */
    Observation asSourceOf(Observation observation);

    /** Returns whether this row follows a blank line. */
    default boolean afterGap() {
        return false;
    }

    /** Returns the date part of a timestamp, in the timestamp's own time zone. */
    default String day(int column) {
        return Dates.dayOf(text(column));
    }

    /** Returns a cell as a factor level, or an empty string if the value is missing. */
    default String level(int column) {
        return isMissing(column) ? "" : text(column);
    }
}
