package org.bundlemix.lie;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.bundlemix.api.kit.VectorTwin;

/**
 * Computes the inverse hyperbolic sine, with a relative error of about 1e-15. The JDK has no asinh, and a cytometry
 * study applies it to every value.
 *
 * <p>Write x + √(1 + x²) = 2^e m, with m between √½ and √2. Then asinh x = e log 2 + 2 atanh s, where s = (m - 1) / (m
 * + 1). If e is 0, s also equals x / (1 + √(1 + x²)), which stays accurate for small x.
 */
final class InverseSinh {
    /** A SIMD kernel that does the arithmetic of {@link InverseSinh#applyScalar} with the Vector API. */
    interface Lanes {
        /**
         * Replaces each value x by asinh(factor · x) and returns true. Returns false, and changes nothing, if the
         * values do not fill one vector or if any |factor · x| reaches {@link #OVERFLOW_THRESHOLD}.
         */
        boolean applyTo(double[] values, double factor);
    }

    /** The SIMD kernel, which replaces the scalar version after 30 million values have been processed. */
    static final VectorTwin<Lanes> SIMD =
            VectorTwin.named(MethodHandles.lookup(), "VectorInverseSinh", Lanes.class, 30_000_000);

    /** From this value on, x² may overflow, so asinh x is computed as log 2x. */
    static final double OVERFLOW_THRESHOLD = 1e150;

    static final double ROOT_OF_TWO = Math.sqrt(2);
    static final long BITS_OF_ROOT_OF_HALF = Double.doubleToRawLongBits(ROOT_OF_TWO / 2);
    static final int MANTISSA_BITS = 52;
    static final double LOG_OF_TWO = StrictMath.log(2);

    /**
     * The SIMD kernel's allocation is measured on about one call for every this many values. A well-compiled kernel
     * allocates only on its first call, whereas a badly compiled one allocates 12 bytes or more for each value.
     */
    private static final int VALUES_PER_CHECK = 1 << 16;

    private static final long MAX_BYTES_PER_VALUE = 4;

    private InverseSinh() {}

    /** Replaces each finite value x by asinh(factor · x). */
    static void applyTo(double[] values, double factor) {
        Optional<Lanes> kernel = SIMD.forWork(values.length);
        if (kernel.isEmpty()) {
            applyScalar(values, factor);
        } else if (ThreadLocalRandom.current().nextInt(VALUES_PER_CHECK) < values.length) {
            SIMD.watch(MAX_BYTES_PER_VALUE * values.length, () -> applyBy(kernel.get(), values, factor));
        } else {
            applyBy(kernel.get(), values, factor);
        }
    }

    private static void applyBy(Lanes kernel, double[] values, double factor) {
        if (!kernel.applyTo(values, factor)) {
            applyScalar(values, factor);
        }
    }

    static void applyScalar(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            double x = Math.abs(factor * values[i]);
            values[i] = Math.copySign(
                    x < OVERFLOW_THRESHOLD ? ofPositive(x) : Math.log(2 * Math.abs(values[i])) + Math.log(factor),
                    values[i]);
        }
    }

    private static double ofPositive(double x) {
        double root = Math.sqrt(x * x + 1);
        double sum = x + root;
        long bits = Double.doubleToRawLongBits(sum);
        long exponent = (bits - BITS_OF_ROOT_OF_HALF) >>> MANTISSA_BITS;
        double m = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
        double s = sum < ROOT_OF_TWO ? x / (root + 1) : (m - 1) / (m + 1);
        // The Taylor series of 2 atanh s, grouped into independent pairs of terms that can be evaluated concurrently.
        double z = s * s;
        double zz = z * z;
        double high = (z * (2.0 / 19) + 2.0 / 17) * zz + (z * (2.0 / 15) + 2.0 / 13);
        double middle = (z * (2.0 / 11) + 2.0 / 9) * zz + (z * (2.0 / 7) + 2.0 / 5);
        double series = (high * (zz * zz) + middle) * zz + (z * (2.0 / 3) + 2);
        return series * s + (int) exponent * LOG_OF_TWO;
    }
}
