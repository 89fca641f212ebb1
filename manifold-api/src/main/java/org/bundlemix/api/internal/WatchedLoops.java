package org.bundlemix.api.internal;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Wraps the SIMD kernel and monitors its memory allocation, allowing each call one byte per multiplication. A
 * well-compiled kernel allocates nothing, and a badly compiled one about ten bytes per multiplication.
 */
record WatchedLoops(Loops kernel) implements Loops {
    /** On average, one call is monitored per this many multiplications. */
    private static final long PRODUCTS_PER_SAMPLE = 1 << 20;

    /**
     * Returns the kernel, wrapped for monitoring with a probability proportional to {@code products}. Monitoring
     * changes no result, so the random choice needs no seed.
     */
    static Loops sometimes(Loops kernel, long products) {
        return ThreadLocalRandom.current().nextLong(PRODUCTS_PER_SAMPLE) < products ? new WatchedLoops(kernel) : kernel;
    }

    @Override
    public void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product) {
        TWIN.watch(allowance(a.length, b.length, columns), () -> kernel.multiply(a, b, columns, lowerHalf, product));
    }

    @Override
    public void multiplyTransposed(double[][] a, double[][] b, boolean lowerHalf, double[][] product) {
        TWIN.watch(
                allowance(a.length, b[0].length, b.length), () -> kernel.multiplyTransposed(a, b, lowerHalf, product));
    }

    /**
     * Returns the bytes that a matrix product may allocate: one per multiplication, plus a copy of up to 16 columns of
     * the second matrix.
     */
    private static long allowance(int rows, int terms, int columns) {
        return ((long) rows * columns + 16 * Double.BYTES) * terms + 64;
    }

    @Override
    public void subtractAndCombine(double[][] rows, int m, TwoProducts change, double[] weights, double[] target) {
        TWIN.watch(3L * m * m, () -> kernel.subtractAndCombine(rows, m, change, weights, target));
    }

    @Override
    public void rotate(double[] x, double[] y, double cosine, double sine) {
        TWIN.watch(4L * x.length, () -> kernel.rotate(x, y, cosine, sine));
    }
}
