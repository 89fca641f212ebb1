package org.bundlemix.lie;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.bundlemix.api.kit.VectorTwin;

/**
 * The inverse hyperbolic sine, to about 1e-15 of its value. The JDK has none, and a study of cytometry takes it of every number.
 *
 * <p>With x + √(1 + x²) = 2^e m for an m between √½ and √2, it is e log 2 + 2 atanh s, where s = (m - 1) / (m + 1). If e is 0, s is also
 * x / (1 + √(1 + x²)), which keeps the digits of a small x.
 */
final class InverseSinh {
    /** The same arithmetic on the Vector API. */
    interface Lanes {
        /** Returns false, and changes nothing, if the values are too few for a vector or one is {@link #FAR}. */
        boolean applyTo(double[] values, double factor);
    }

    /** Takes over after thirty million values. */
    static final VectorTwin<Lanes> TWIN =
            VectorTwin.named(MethodHandles.lookup(), "VectorInverseSinh", Lanes.class, 30_000_000);

    /** From here on the square may overflow, and asinh x is log 2x. */
    static final double FAR = 1e150;

    static final double ROOT_OF_TWO = Math.sqrt(2);
    static final long BITS_OF_ROOT_OF_HALF = Double.doubleToRawLongBits(ROOT_OF_TWO / 2);
    static final int MANTISSA_BITS = 52;
    static final double LOG_OF_TWO = StrictMath.log(2);

    /** About one call of the twin is watched for so many values. It needs no bytes but at its first call, and a spoiled one takes 12 or more for each. */
    private static final int VALUES_A_SAMPLE = 1 << 16;

    private static final long ALLOWED_BYTES_A_VALUE = 4;

    private InverseSinh() {}

    /** Replaces each finite value x by asinh(factor · x). */
    static void applyTo(double[] values, double factor) {
        Optional<Lanes> twin = TWIN.forWork(values.length);
        if (twin.isEmpty()) {
            applyPlainly(values, factor);
        } else if (ThreadLocalRandom.current().nextInt(VALUES_A_SAMPLE) < values.length) {
            TWIN.watch(ALLOWED_BYTES_A_VALUE * values.length, () -> applyBy(twin.get(), values, factor));
        } else {
            applyBy(twin.get(), values, factor);
        }
    }

    private static void applyBy(Lanes twin, double[] values, double factor) {
        if (!twin.applyTo(values, factor)) {
            applyPlainly(values, factor);
        }
    }

    static void applyPlainly(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            double x = Math.abs(factor * values[i]);
            values[i] = Math.copySign(
                    x < FAR ? ofPositive(x) : Math.log(2 * Math.abs(values[i])) + Math.log(factor), values[i]);
        }
    }

    private static double ofPositive(double x) {
        double root = Math.sqrt(x * x + 1);
        double sum = x + root;
        long bits = Double.doubleToRawLongBits(sum);
        long exponent = (bits - BITS_OF_ROOT_OF_HALF) >>> MANTISSA_BITS;
        double m = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
        double s = sum < ROOT_OF_TWO ? x / (root + 1) : (m - 1) / (m + 1);
        // Taylor's series of 2 atanh s, in pairs of terms that do not wait for each other.
        double z = s * s;
        double zz = z * z;
        double high = (z * (2.0 / 19) + 2.0 / 17) * zz + (z * (2.0 / 15) + 2.0 / 13);
        double middle = (z * (2.0 / 11) + 2.0 / 9) * zz + (z * (2.0 / 7) + 2.0 / 5);
        double series = (high * (zz * zz) + middle) * zz + (z * (2.0 / 3) + 2);
        return series * s + (int) exponent * LOG_OF_TWO;
    }
}
