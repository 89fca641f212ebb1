package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.stream.IntStream;

/** Weighted sums of some offsets, of their squares and, in few dimensions, of their products. */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1;

    /** Up to this dimension the covariances are few enough to look at. */
    static final int MOST_FOR_COVARIANCES = 10;

    private double weight;
    private double squaredWeights;
    private final double[] sums;
    private final double[] squares;

    /** Row a has the products with the coordinates before a. */
    private final double[][] products;

    Moments(int dimension, boolean withProducts) {
        sums = new double[dimension];
        squares = new double[dimension];
        products = IntStream.range(0, withProducts && dimension <= MOST_FOR_COVARIANCES ? dimension : 0)
                .mapToObj(double[]::new)
                .toArray(double[][]::new);
    }

    /** Adds a row's clipped offsets. The room is as long as the row. */
    void add(double[] row, WinsorisingLimits limits, double by, double[] room) {
        double[] centre = limits.centre();
        weight += by;
        squaredWeights += by * by;
        for (int j = 0; j < sums.length; j++) {
            double offset = limits.clipped(row[j], j) - centre[j];
            double weighted = by * offset;
            sums[j] += weighted;
            squares[j] += weighted * offset;
        }
        if (products.length > 1) {
            limits.offsets(row, room);
        }
        for (int a = 1; a < products.length; a++) {
            for (int b = 0; b < a; b++) {
                products[a][b] += by * room[a] * room[b];
            }
        }
    }

    boolean hasProducts() {
        return products.length > 0;
    }

    double weight() {
        return weight;
    }

    /** Returns the effective number of observations, (Σ w)² / Σ w². */
    double count() {
        return squaredWeights > 0 ? weight * weight / squaredWeights : 0;
    }

    /** Returns the degrees of freedom of a covariance. Less than half of one counts as none. */
    double freedom() {
        return count() < 1.5 ? 0 : count() - 1;
    }

    double mean(int j) {
        return weight > 0 ? sums[j] / weight : 0;
    }

    /** Returns the unbiased covariance of a coordinate with itself or an earlier one, or 0 if there is no freedom. */
    double covariance(int a, int b) {
        if (freedom() == 0) {
            return 0;
        }
        double covariance = ((a == b ? squares[a] : products[a][b]) / weight - mean(a) * mean(b)) * count() / freedom();
        // What is left of a constant is rounding.
        return a == b && covariance <= 1e-14 * squares[a] / weight ? 0 : covariance;
    }
}
