package org.bundlemix.formats.internal.table;

/** One turn of radians. */
public final class Turn {
    private static final double WHOLE = 2 * Math.PI;

    private Turn() {}

    /** Returns an angle within half a turn of zero if it is signed, and else from zero up to a turn. */
    public static double within(double angle, boolean signed) {
        return angle - WHOLE * (signed ? Math.rint(angle / WHOLE) : Math.floor(angle / WHOLE));
    }
}
