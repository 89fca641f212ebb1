package org.bundlemix.shape.internal;

/** SRVFs as integers, which make a search's result the same in every lane and on any machine. */
final class FixedPoint {
    /** At this scale the difference of two inner products of unit vectors fits an int, with room for rounding. */
    static final int SCALE = 30_000;

    /** A sum of two segments is divided by √2, and one of three by √3, as (sum · factor + HALF) >> BITS. */
    static final int BITS = 15;

    static final int HALF = 1 << (BITS - 1);
    static final int OVER_ROOT_TWO = 23170;
    static final int OVER_ROOT_THREE = 18919;

    private FixedPoint() {}

    /** Adding 1.5 · 2^52 leaves the rounded value in the low bits, with none of a cast's range checks. */
    static int nearest(double value) {
        return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
    }

    static double innerProduct(int value) {
        return value / ((double) SCALE * SCALE);
    }
}
