package org.bundlemix.lie;

import static org.bundlemix.lie.InverseSinh.MANTISSA_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD version of {@link InverseSinh#applyScalar}, written with the Vector API. The last vector overlaps the one
 * before it, because JDK 17 has no fast masked loads.
 */
final class VectorInverseSinh implements InverseSinh.Lanes {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /**
     * Used to convert longs to doubles, for which AVX2 has no instruction: writing an integer n into the mantissa of
     * 2^52 gives the double 2^52 + n.
     */
    private static final double TWO_TO_THE_52 = 0x1p52;

    private static final ThreadLocal<double[]> PARTS = ThreadLocal.withInitial(() -> new double[0]);

    @Override
    public boolean applyTo(double[] values, double factor) {
        int last = values.length - LANES;
        if (last < 0) {
            return false;
        }
        // The arithmetic is one long dependency chain. Splitting it into two loops lets the processor work on more
        // vectors concurrently.
        double[] parts = PARTS.get();
        if (parts.length < 2 * (values.length + LANES)) {
            parts = new double[2 * (values.length + LANES)];
            PARTS.set(parts);
        }
        for (int from = 0; from < values.length; from += LANES) {
            if (!reduce(values, Math.min(from, last), factor, parts, 2 * from)) {
                return false;
            }
        }
        for (int from = 0; from < values.length; from += LANES) {
            sumSeries(parts, 2 * from, values, Math.min(from, last));
        }
        return true;
    }

    /**
     * Performs the range reduction for one vector of values, and writes s and then e log 2 to {@code parts}. Returns
     * whether all its scaled values are below {@link InverseSinh#OVERFLOW_THRESHOLD} in magnitude.
     */
    private static boolean reduce(double[] values, int at, double factor, double[] parts, int to) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, values, at).mul(factor).abs();
        DoubleVector root = x.mul(x).add(1).sqrt();
        DoubleVector sum = x.add(root);
        LongVector bits = sum.reinterpretAsLongs();
        LongVector exponent = bits.sub(InverseSinh.BITS_OF_ROOT_OF_HALF).lanewise(VectorOperators.LSHR, MANTISSA_BITS);
        DoubleVector m =
                bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsDoubles();
        VectorMask<Double> small = sum.lt(InverseSinh.ROOT_OF_TWO);
        m.sub(1).blend(x, small).div(m.blend(root, small).add(1)).intoArray(parts, to);
        exponent.or(Double.doubleToRawLongBits(TWO_TO_THE_52))
                .reinterpretAsDoubles()
                .sub(TWO_TO_THE_52)
                .mul(InverseSinh.LOG_OF_TWO)
                .intoArray(parts, to + LANES);
        return x.lt(InverseSinh.OVERFLOW_THRESHOLD).allTrue();
    }

    /**
     * Sums the series for one vector, and overwrites {@code values} with the result. Only the signs of the old values
     * are read, and asinh preserves signs, so overlapping vectors are safe.
     */
    private static void sumSeries(double[] parts, int from, double[] values, int at) {
        DoubleVector s = DoubleVector.fromArray(SPECIES, parts, from);
        DoubleVector z = s.mul(s);
        DoubleVector zz = z.mul(z);
        DoubleVector high =
                z.mul(2.0 / 19).add(2.0 / 17).mul(zz).add(z.mul(2.0 / 15).add(2.0 / 13));
        DoubleVector middle =
                z.mul(2.0 / 11).add(2.0 / 9).mul(zz).add(z.mul(2.0 / 7).add(2.0 / 5));
        DoubleVector series =
                high.mul(zz.mul(zz)).add(middle).mul(zz).add(z.mul(2.0 / 3).add(2));
        series.mul(s)
                .add(DoubleVector.fromArray(SPECIES, parts, from + LANES))
                .reinterpretAsLongs()
                .or(DoubleVector.fromArray(SPECIES, values, at)
                        .reinterpretAsLongs()
                        .and(Long.MIN_VALUE))
                .reinterpretAsDoubles()
                .intoArray(values, at);
    }
}
