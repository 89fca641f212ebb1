package org.bundlemix.api.internal;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD version of {@link ScalarLoops}, written with the Vector API. If a row's length is not a multiple of the lane
 * count, its last vector overlaps the previous one, because JDK 17 has no fast masked loads.
 *
 * <p>The JIT compiler allocates a vector on the heap if it cannot infer the vector's class, which costs many times more
 * than the arithmetic. To prevent that, no vector is passed to a method of this library, an accumulator is only ever
 * the argument of a vector operation (never its receiver), and the two heavy loops are each too long to be inlined into
 * a large caller.
 */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    /**
     * The number of rows in a register tile. Six rows would fill all 16 registers of AVX2, and the compiler would spill
     * some accumulators to memory.
     */
    private static final int TILE_ROWS = 4;

    /**
     * A block with at least this many rows no longer fits in the first-level cache, and is faster to process by rows
     * than in column strips.
     */
    private static final int MIN_SIZE_BY_ROWS = 64;

    /**
     * The width of a strip of the product's columns, which is two vectors. The last strip may overlap the previous one.
     */
    private static final int STRIP = 2 * LANES;

    @Override
    public void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product) {
        if (a.length < TILE_ROWS || columns < STRIP) {
            ScalarLoops.INSTANCE.multiply(a, b, columns, lowerHalf, product);
            return;
        }
        double[] strip = new double[b.length * STRIP];
        for (int j = 0; j < columns; j += STRIP) {
            int left = Math.min(j, columns - STRIP);
            packColumns(b, left, strip);
            multiplyStrip(a, lowerHalf ? j : 0, strip, left, product);
        }
    }

    @Override
    public void multiplyTransposed(double[][] a, double[][] b, boolean lowerHalf, double[][] product) {
        if (a.length < TILE_ROWS || b.length < STRIP) {
            ScalarLoops.INSTANCE.multiplyTransposed(a, b, lowerHalf, product);
            return;
        }
        double[] strip = new double[b[0].length * STRIP];
        for (int j = 0; j < b.length; j += STRIP) {
            int left = Math.min(j, b.length - STRIP);
            packRows(b, left, strip);
            multiplyStrip(a, lowerHalf ? j : 0, strip, left, product);
        }
    }

    /**
     * Packs a strip of B's columns contiguously, in the order in which it is read, which removes bounds checks from the
     * inner loop.
     */
    private static void packColumns(double[][] b, int left, double[] strip) {
        for (int k = 0; k < b.length; k++) {
            fromArray(SPECIES, b[k], left).intoArray(strip, k * STRIP);
            fromArray(SPECIES, b[k], left + LANES).intoArray(strip, k * STRIP + LANES);
        }
    }

    private static void packRows(double[][] b, int first, double[] strip) {
        for (int j = 0; j < STRIP; j += 4) {
            double[] p = b[first + j], q = b[first + j + 1], r = b[first + j + 2], s = b[first + j + 3];
            for (int k = 0; k < p.length; k++) {
                strip[k * STRIP + j] = p[k];
                strip[k * STRIP + j + 1] = q[k];
                strip[k * STRIP + j + 2] = r[k];
                strip[k * STRIP + j + 3] = s[k];
            }
        }
    }

    private static void multiplyStrip(double[][] a, int firstRow, double[] strip, int left, double[][] product) {
        for (int i = firstRow; i < a.length; i += TILE_ROWS) {
            multiplyTile(a, Math.min(i, a.length - TILE_ROWS), strip, left, product);
        }
    }

    /** Computes one tile of the product, four rows by two vectors, with all eight accumulators in registers. */
    private static void multiplyTile(double[][] a, int top, double[] strip, int left, double[][] product) {
        double[] a0 = a[top], a1 = a[top + 1], a2 = a[top + 2], a3 = a[top + 3];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector l0 = zero, l1 = zero, l2 = zero, l3 = zero;
        DoubleVector r0 = zero, r1 = zero, r2 = zero, r3 = zero;
        for (int k = 0, terms = strip.length / STRIP; k < terms; k++) {
            DoubleVector l = fromArray(SPECIES, strip, k * STRIP);
            DoubleVector r = fromArray(SPECIES, strip, k * STRIP + LANES);
            DoubleVector w = DoubleVector.broadcast(SPECIES, a0[k]);
            l0 = l.mul(w).add(l0);
            r0 = r.mul(w).add(r0);
            w = DoubleVector.broadcast(SPECIES, a1[k]);
            l1 = l.mul(w).add(l1);
            r1 = r.mul(w).add(r1);
            w = DoubleVector.broadcast(SPECIES, a2[k]);
            l2 = l.mul(w).add(l2);
            r2 = r.mul(w).add(r2);
            w = DoubleVector.broadcast(SPECIES, a3[k]);
            l3 = l.mul(w).add(l3);
            r3 = r.mul(w).add(r3);
        }
        zero.add(l0).intoArray(product[top], left);
        zero.add(r0).intoArray(product[top], left + LANES);
        zero.add(l1).intoArray(product[top + 1], left);
        zero.add(r1).intoArray(product[top + 1], left + LANES);
        zero.add(l2).intoArray(product[top + 2], left);
        zero.add(r2).intoArray(product[top + 2], left + LANES);
        zero.add(l3).intoArray(product[top + 3], left);
        zero.add(r3).intoArray(product[top + 3], left + LANES);
    }

    @Override
    public void subtractAndCombine(double[][] rows, int m, TwoProducts change, double[] weights, double[] target) {
        if (m < LANES) {
            ScalarLoops.INSTANCE.subtractAndCombine(rows, m, change, weights, target);
            return;
        }
        if (m >= MIN_SIZE_BY_ROWS) {
            subtractAndCombineByRows(rows, m, change, weights, target);
            return;
        }
        double[] p = change.p(), q = change.q(), r = change.r(), s = change.s();
        DoubleVector zero = DoubleVector.zero(SPECIES);
        // Two vectors may overlap only within a strip, where both are read before either is written. So the first strip
        // absorbs the remainder, and the last strip may process the same vector twice.
        for (int left = 0, right; left < m; left = right + LANES) {
            right = Math.min(left == 0 ? (m - 1) % LANES + 1 : left + LANES, m - LANES);
            DoubleVector qLeft = fromArray(SPECIES, q, left), qRight = fromArray(SPECIES, q, right);
            DoubleVector sLeft = fromArray(SPECIES, s, left), sRight = fromArray(SPECIES, s, right);
            DoubleVector sumLeft = zero, sumRight = zero;
            for (int i = 0; i < m; i++) {
                double[] row = rows[i];
                DoubleVector a = DoubleVector.broadcast(SPECIES, p[i]);
                DoubleVector b = DoubleVector.broadcast(SPECIES, r[i]);
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[i]);
                DoubleVector x = fromArray(SPECIES, row, left).sub(qLeft.mul(a).add(sLeft.mul(b)));
                DoubleVector y =
                        fromArray(SPECIES, row, right).sub(qRight.mul(a).add(sRight.mul(b)));
                x.intoArray(row, left);
                y.intoArray(row, right);
                sumLeft = x.mul(weight).add(sumLeft);
                sumRight = y.mul(weight).add(sumRight);
            }
            zero.add(sumLeft).intoArray(target, left);
            zero.add(sumRight).intoArray(target, right);
        }
    }

    private static void subtractAndCombineByRows(
            double[][] rows, int m, TwoProducts change, double[] weights, double[] target) {
        Arrays.fill(target, 0, m, 0);
        int i = 0;
        for (; i + 1 < m; i += 2) {
            subtractAndAddTwo(rows, i, m, change, weights, target);
        }
        if (i < m) {
            ScalarLoops.subtract(rows[i], change.p()[i], change.q(), change.r()[i], change.s(), m);
            RowSums.addRows(target, m, weights, rows, i, m);
        }
    }

    private static void subtractAndAddTwo(
            double[][] rows, int i, int m, TwoProducts change, double[] weights, double[] target) {
        double[] x = rows[i], y = rows[i + 1], p = change.p(), q = change.q(), r = change.r(), s = change.s();
        DoubleVector px = DoubleVector.broadcast(SPECIES, p[i]), py = DoubleVector.broadcast(SPECIES, p[i + 1]);
        DoubleVector rx = DoubleVector.broadcast(SPECIES, r[i]), ry = DoubleVector.broadcast(SPECIES, r[i + 1]);
        DoubleVector wx = DoubleVector.broadcast(SPECIES, weights[i]);
        DoubleVector wy = DoubleVector.broadcast(SPECIES, weights[i + 1]);
        int j = 0;
        for (int end = SPECIES.loopBound(m); j < end; j += LANES) {
            DoubleVector qs = fromArray(SPECIES, q, j), ss = fromArray(SPECIES, s, j);
            DoubleVector xs = fromArray(SPECIES, x, j).sub(qs.mul(px).add(ss.mul(rx)));
            DoubleVector ys = fromArray(SPECIES, y, j).sub(qs.mul(py).add(ss.mul(ry)));
            xs.intoArray(x, j);
            ys.intoArray(y, j);
            fromArray(SPECIES, target, j).add(xs.mul(wx)).add(ys.mul(wy)).intoArray(target, j);
        }
        for (; j < m; j++) {
            x[j] -= p[i] * q[j] + r[i] * s[j];
            y[j] -= p[i + 1] * q[j] + r[i + 1] * s[j];
            target[j] = target[j] + weights[i] * x[j] + weights[i + 1] * y[j];
        }
    }

    @Override
    public void rotate(double[] x, double[] y, double cosine, double sine) {
        int last = x.length - LANES;
        if (last < 0) {
            ScalarLoops.INSTANCE.rotate(x, y, cosine, sine);
            return;
        }
        DoubleVector c = DoubleVector.broadcast(SPECIES, cosine);
        DoubleVector s = DoubleVector.broadcast(SPECIES, sine);
        DoubleVector xEnd = fromArray(SPECIES, x, last);
        DoubleVector yEnd = fromArray(SPECIES, y, last);
        for (int j = 0; j < last; j += LANES) {
            DoubleVector first = fromArray(SPECIES, x, j);
            DoubleVector second = fromArray(SPECIES, y, j);
            first.mul(c).sub(second.mul(s)).intoArray(x, j);
            first.mul(s).add(second.mul(c)).intoArray(y, j);
        }
        xEnd.mul(c).sub(yEnd.mul(s)).intoArray(x, last);
        xEnd.mul(s).add(yEnd.mul(c)).intoArray(y, last);
    }
}
