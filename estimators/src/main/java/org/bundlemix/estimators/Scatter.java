package org.bundlemix.estimators;

import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The sufficient statistics of weighted vectors: the sum of the weights, the weighted sum of the vectors, and the lower
 * triangle of the weighted sum of their outer products.
 */
final class Scatter {
    private double mass;
    private final double[] sums;
    private final double[][] products;

    Scatter(int dimension) {
        sums = new double[dimension];
        products = Matrices.zeros(dimension, dimension);
    }

    /**
     * Adds the first {@code count} vectors of a block that has one row for each axis. Overwrites the scratch array
     * {@code spare}.
     */
    void add(double[][] byAxis, double[] weights, int count, double[] spare) {
        for (int i = 0; i < count; i++) {
            mass += weights[i];
        }
        for (int axis = 0; axis < sums.length; axis++) {
            double[] values = byAxis[axis];
            for (int i = 0; i < count; i++) {
                spare[i] = weights[i] * values[i];
            }
            for (int first = 0; first <= axis; first += 4) {
                addFourProducts(axis, first, byAxis, spare, count);
            }
        }
    }

    /**
     * Accumulates four entries of one row of the outer products in a single loop: the JIT compiler does not vectorise
     * sums, but the processor overlaps independent ones. Entries beyond the diagonal are discarded.
     */
    private void addFourProducts(int axis, int first, double[][] byAxis, double[] weighted, int count) {
        double[] p = byAxis[first];
        double[] q = byAxis[Math.min(first + 1, axis)];
        double[] r = byAxis[Math.min(first + 2, axis)];
        double[] s = byAxis[Math.min(first + 3, axis)];
        double a = 0, b = 0, c = 0, d = 0, total = 0;
        for (int i = 0; i < count; i++) {
            double value = weighted[i];
            a += value * p[i];
            b += value * q[i];
            c += value * r[i];
            d += value * s[i];
            total += value;
        }
        double[] four = {a, b, c, d};
        for (int other = first; other <= Math.min(first + 3, axis); other++) {
            products[axis][other] += four[other - first];
        }
        sums[axis] += first == 0 ? total : 0;
    }

    void add(Scatter other) {
        mass += other.mass;
        Vectors.add(sums, 1, other.sums);
        for (int axis = 0; axis < sums.length; axis++) {
            Vectors.add(products[axis], 1, other.products[axis]);
        }
    }

    double mass() {
        return mass;
    }

    double[] average() {
        return Vectors.scaled(sums, 1 / mass);
    }

    /**
     * Returns the scatter matrix about the weighted average, divided by {@code divisor}. The one-pass formula is
     * accurate as long as the average is small relative to the spread.
     */
    double[][] centred(double divisor) {
        double[][] matrix = Matrices.zeros(sums.length, sums.length);
        for (int i = 0; i < sums.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = (products[i][j] - sums[i] * sums[j] / mass) / divisor;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}
