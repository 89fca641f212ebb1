package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A fast arctangent, accurate to within two units in the last place. The arctangent of JDK 17 is a native call that
 * takes several times as long.
 */
public final class Angles {
    private static final int STEPS = 32;
    /**
     * The values k / STEPS. They are tabulated because, on x86 under JDK 17, converting k to a double makes each call
     * wait for the previous one.
     */
    private static final double[] KNOTS =
            IntStream.rangeClosed(0, STEPS).mapToDouble(k -> (double) k / STEPS).toArray();

    private static final double[] ARCTANGENTS =
            Arrays.stream(KNOTS).map(StrictMath::atan).toArray();

    private Angles() {}

    /**
     * Returns {@code atan2(sine, cosine)}, an angle in radians from 0 to π. The arguments need not be normalised, but
     * {@code sine} must not be negative.
     */
    public static double of(double sine, double cosine) {
        double absCosine = Math.abs(cosine);
        double reducedAngle = sine == 0 ? 0 : atan(Math.min(sine, absCosine) / Math.max(sine, absCosine));
        double acute = sine <= absCosine ? reducedAngle : Math.PI / 2 - reducedAngle;
        return cosine < 0 ? Math.PI - acute : acute;
    }

    /**
     * Returns atan x for x in [0, 1], as atan c + atan r, where c is the tabulated knot below x. The remainder r = (x -
     * c) / (1 + x c) is small enough for five terms of the Taylor series.
     */
    private static double atan(double x) {
        int k = (int) (x * STEPS);
        double c = KNOTS[k];
        double r = (x - c) / (1 + x * c);
        double s = r * r;
        return ARCTANGENTS[k] + (r - r * s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7 - s * (1.0 / 9)))));
    }
}
