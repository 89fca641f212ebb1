package org.bundlemix.api.internal;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainLoops} on the Vector API. A row that is no multiple of the lanes ends with a vector that overlaps the one
 * before it, since JDK 17 has no fast masked loads.
 *
 * <p>The JIT compiler allocates a vector whose class it cannot tell, which costs many times the arithmetic. So no vector is
 * passed to a method of ours, a running sum is only ever an argument, and the two heavy loops are each too long to be inlined
 * into a large caller.
 */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 6;

    @Override
    public void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product) {
        if (a.length < TILE_ROWS || columns < LANES) {
            PlainLoops.INSTANCE.multiply(a, b, columns, lowerHalf, product);
            return;
        }
        for (int j = 0; j < columns; j += 2 * LANES) {
            int left = Math.min(j, columns - LANES);
            int right = Math.min(j + LANES, columns - LANES);
            for (int i = lowerHalf ? j : 0; i < a.length; i += TILE_ROWS) {
                multiplyTile(a, Math.min(i, a.length - TILE_ROWS), b, left, right, product);
            }
        }
    }

    /** Keeps six rows of two vectors in registers. */
    private static void multiplyTile(double[][] a, int top, double[][] b, int left, int right, double[][] product) {
        double[] a0 = a[top], a1 = a[top + 1], a2 = a[top + 2], a3 = a[top + 3], a4 = a[top + 4], a5 = a[top + 5];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector l0 = zero, l1 = zero, l2 = zero, l3 = zero, l4 = zero, l5 = zero;
        DoubleVector r0 = zero, r1 = zero, r2 = zero, r3 = zero, r4 = zero, r5 = zero;
        for (int k = 0; k < b.length; k++) {
            DoubleVector l = fromArray(SPECIES, b[k], left);
            DoubleVector r = fromArray(SPECIES, b[k], right);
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
            w = DoubleVector.broadcast(SPECIES, a4[k]);
            l4 = l.mul(w).add(l4);
            r4 = r.mul(w).add(r4);
            w = DoubleVector.broadcast(SPECIES, a5[k]);
            l5 = l.mul(w).add(l5);
            r5 = r.mul(w).add(r5);
        }
        zero.add(l0).intoArray(product[top], left);
        zero.add(r0).intoArray(product[top], right);
        zero.add(l1).intoArray(product[top + 1], left);
        zero.add(r1).intoArray(product[top + 1], right);
        zero.add(l2).intoArray(product[top + 2], left);
        zero.add(r2).intoArray(product[top + 2], right);
        zero.add(l3).intoArray(product[top + 3], left);
        zero.add(r3).intoArray(product[top + 3], right);
        zero.add(l4).intoArray(product[top + 4], left);
        zero.add(r4).intoArray(product[top + 4], right);
        zero.add(l5).intoArray(product[top + 5], left);
        zero.add(r5).intoArray(product[top + 5], right);
    }

    @Override
    public void subtractAndCombine(double[][] rows, int m, TwoProducts change, double[] weights, double[] target) {
        if (m < LANES) {
            PlainLoops.INSTANCE.subtractAndCombine(rows, m, change, weights, target);
            return;
        }
        double[] p = change.p(), q = change.q(), r = change.r(), s = change.s();
        DoubleVector zero = DoubleVector.zero(SPECIES);
        // Two vectors may overlap only within a strip, where both are read before either is written. So the first
        // strip takes what is left over, and the last may be one vector twice.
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

    @Override
    public void rotate(double[] x, double[] y, double cosine, double sine) {
        int last = x.length - LANES;
        if (last < 0) {
            PlainLoops.INSTANCE.rotate(x, y, cosine, sine);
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
