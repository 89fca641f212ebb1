package org.bundlemix.formats.internal.table;

/** Wraps angles in radians into a range of one full turn. */
public final class Turn {
    private static final double FULL_TURN = 2 * Math.PI;

    private Turn() {}

    /** Returns {@code angle} wrapped into [-π, π] if {@code signed} is true, and otherwise into [0, 2π). */
    public static double within(double angle, boolean signed) {
        return angle - FULL_TURN * (signed ? Math.rint(angle / FULL_TURN) : Math.floor(angle / FULL_TURN));
    }
}
