package org.bundlemix.api.internal;

import java.util.concurrent.ThreadLocalRandom;

/** A twin's loops, each of which may allocate a byte for each product. A sound one allocates nothing, and a spoiled one ten times that. */
record WatchedLoops(Loops twin) implements Loops {
    /** About one call is watched for so many products. */
    private static final long PRODUCTS_A_SAMPLE = 1 << 20;

    /** Which calls are watched changes no result, so the choice needs no seed. */
    static Loops sometimes(Loops twin, long products) {
        return ThreadLocalRandom.current().nextLong(PRODUCTS_A_SAMPLE) < products ? new WatchedLoops(twin) : twin;
    }

    @Override
    public void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product) {
        TWIN.watch(allowance(a.length, b.length, columns), () -> twin.multiply(a, b, columns, lowerHalf, product));
    }

    @Override
    public void multiplyTransposed(double[][] a, double[][] b, boolean lowerHalf, double[][] product) {
        TWIN.watch(allowance(a.length, b[0].length, b.length), () -> twin.multiplyTransposed(a, b, lowerHalf, product));
    }

    /** A product may also copy up to 16 columns of its second matrix. */
    private static long allowance(int rows, int terms, int columns) {
        return ((long) rows * columns + 16 * Double.BYTES) * terms + 64;
    }

    @Override
    public void subtractAndCombine(double[][] rows, int m, TwoProducts change, double[] weights, double[] target) {
        TWIN.watch(3L * m * m, () -> twin.subtractAndCombine(rows, m, change, weights, target));
    }

    @Override
    public void rotate(double[] x, double[] y, double cosine, double sine) {
        TWIN.watch(4L * x.length, () -> twin.rotate(x, y, cosine, sine));
    }
}
