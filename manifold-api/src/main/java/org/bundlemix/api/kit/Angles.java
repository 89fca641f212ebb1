package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The arctangent, to within two units in the last place. JDK 17's is a native call that takes several times as long. */
public final class Angles {
    private static final int STEPS = 32;
    /** Converting k would make each call wait for the one before it, on x86 under JDK 17. */
    private static final double[] KNOTS =
            IntStream.rangeClosed(0, STEPS).mapToDouble(k -> (double) k / STEPS).toArray();

    private static final double[] ARCTANGENTS =
            Arrays.stream(KNOTS).map(StrictMath::atan).toArray();

    private Angles() {}

    /** Returns the angle in [0, π] whose sine and cosine are in proportion to these; the sine is not negative. */
    public static double of(double sine, double cosine) {
        double run = Math.abs(cosine);
        double least = sine == 0 ? 0 : atan(Math.min(sine, run) / Math.max(sine, run));
        double acute = sine <= run ? least : Math.PI / 2 - least;
        return cosine < 0 ? Math.PI - acute : acute;
    }

    /** For x in [0, 1]: atan x = atan c + atan r, with r = (x - c) / (1 + x c) small enough for five terms. */
    private static double atan(double x) {
        int k = (int) (x * STEPS);
        double c = KNOTS[k];
        double r = (x - c) / (1 + x * c);
        double s = r * r;
        return ARCTANGENTS[k] + (r - r * s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7 - s * (1.0 / 9)))));
    }
}
