package org.bundlemix.lie;

import java.util.stream.IntStream;

/** The inverse hyperbolic sine, to about 1e-15 of its value. The JDK has none, and a study of cytometry takes it of every number. */
final class InverseSinh {
    /** The leading bits of a mantissa that choose an entry of the tables. */
    private static final int BITS = 8;

    /** The sum under the logarithm at x = 1/8. */
    private static final double LEAST_SUM = 1.1328;

    private static final double[] OF_EXPONENTS = IntStream.range(0, 1 << 11)
            .mapToDouble(biased -> (biased - Double.MAX_EXPONENT) * StrictMath.log(2))
            .toArray();
    private static final double[] RECIPROCALS =
            IntStream.range(0, 1 << BITS).mapToDouble(k -> 1 / knot(k)).toArray();
    private static final double[] LOGARITHMS = IntStream.range(0, 1 << BITS)
            .mapToDouble(k -> StrictMath.log(knot(k)))
            .toArray();

    private InverseSinh() {}

    private static double knot(int k) {
        return 1 + (double) k / (1 << BITS);
    }

    /** Replaces each finite value x by asinh(factor · x). The roots come first, in a loop of their own, which halves the time. */
    static void applyTo(double[] values, double factor) {
        double[] sums = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double x = factor * values[i];
            sums[i] = Math.abs(x) + Math.sqrt(1 + x * x);
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = sums[i] < LEAST_SUM
                    ? series(factor * values[i])
                    : Math.copySign(sums[i] < Double.MAX_VALUE ? log(sums[i]) : far(values[i], factor), values[i]);
        }
    }

    /** Taylor's series keeps the digits of a small x, which the sum under the logarithm loses. */
    private static double series(double x) {
        double s = x * x;
        return x
                - x
                        * s
                        * (1.0 / 6
                                - s
                                        * (3.0 / 40
                                                - s
                                                        * (5.0 / 112
                                                                - s
                                                                        * (35.0 / 1152
                                                                                - s
                                                                                        * (63.0 / 2816
                                                                                                - s
                                                                                                        * (231.0 / 13312
                                                                                                                - s
                                                                                                                        * (143.0
                                                                                                                                / 10240)))))));
    }

    /** Where the square overflows, asinh x is log 2x. */
    private static double far(double value, double factor) {
        return Math.log(2 * Math.abs(value)) + Math.log(factor);
    }

    /** For y = 2^e c (1 + r) of at least 1, with a knot c that leaves r small enough for six terms. */
    private static double log(double y) {
        long bits = Double.doubleToRawLongBits(y);
        int k = (int) (bits >>> (52 - BITS)) & ((1 << BITS) - 1);
        double beyondKnot =
                Double.longBitsToDouble((bits & ((1L << (52 - BITS)) - 1)) | Double.doubleToRawLongBits(1)) - 1;
        double r = beyondKnot * RECIPROCALS[k];
        double s = r * r;
        return OF_EXPONENTS[(int) (bits >>> 52) & ((1 << 11) - 1)]
                + LOGARITHMS[k]
                + (r - s * (1.0 / 2 - r * (1.0 / 3) + s * (1.0 / 4 - r * (1.0 / 5) + s * (1.0 / 6))));
    }
}
