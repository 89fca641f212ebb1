package org.bundlemix.shape.internal;

/**
 * Fixed-point arithmetic for SRVF values. Integer arithmetic makes the result of a search identical in every lane and
 * on every machine.
 */
final class FixedPoint {
    /**
     * The integer that represents 1. At this scale, the difference of two inner products of unit vectors fits in an
     * int, with room for rounding error.
     */
    static final int SCALE = 30_000;

    /**
     * The number of fractional bits in the factors 1 / √2 and 1 / √3, which scale a sum of two or three segments as
     * {@code (sum * factor + HALF) >> BITS}.
     */
    static final int BITS = 15;

    static final int HALF = 1 << (BITS - 1);
    static final int OVER_ROOT_TWO = 23170;
    static final int OVER_ROOT_THREE = 18919;

    private FixedPoint() {}

    /**
     * Rounds a value to the nearest int. Adding 1.5 · 2^52 leaves the rounded value in the low bits of the double,
     * which avoids the range checks of a cast.
     */
    static int nearest(double value) {
        return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
    }

    static double innerProduct(int value) {
        return value / ((double) SCALE * SCALE);
    }
}
