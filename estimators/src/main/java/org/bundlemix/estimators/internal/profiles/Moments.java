package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Weighted sums of the offsets of some rows from a centre, of the offsets' squares and, in low dimensions, of their
 * cross-products.
 */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * The maximum dimension in which cross-products are summed. Above it there would be too many covariances to
     * examine.
     */
    static final int MAX_COVARIANCE_DIMENSION = 10;

    private double weight;
    private double squaredWeights;
    private final double[] sums;
    private final double[] squares;

    /** Entry [a][b] is the weighted sum of products of coordinates a and b, for b less than a. */
    private final double[][] products;

    Moments(int dimension, boolean withProducts) {
        sums = new double[dimension];
        squares = new double[dimension];
        products = IntStream.range(0, withProducts && dimension <= MAX_COVARIANCE_DIMENSION ? dimension : 0)
                .mapToObj(double[]::new)
                .toArray(double[][]::new);
    }

    /**
     * Adds the winsorised offsets of {@code row} from the centre of {@code limits}. {@code scratch} must be as long as
     * the row.
     */
    void add(double[] row, WinsorisingLimits limits, double rowWeight, double[] scratch) {
        double[] centre = limits.centre();
        weight += rowWeight;
        squaredWeights += rowWeight * rowWeight;
        for (int j = 0; j < sums.length; j++) {
            double offset = limits.winsorised(row[j], j) - centre[j];
            double weighted = rowWeight * offset;
            sums[j] += weighted;
            squares[j] += weighted * offset;
        }
        if (products.length > 1) {
            limits.offsets(row, scratch);
        }
        for (int a = 1; a < products.length; a++) {
            for (int b = 0; b < a; b++) {
                products[a][b] += rowWeight * scratch[a] * scratch[b];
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

    /**
     * Returns the degrees of freedom of a covariance estimate: the effective count minus 1, or 0 if that is below one
     * half.
     */
    double degreesOfFreedom() {
        return count() < 1.5 ? 0 : count() - 1;
    }

    double mean(int j) {
        return weight > 0 ? sums[j] / weight : 0;
    }

    /**
     * Returns the unbiased covariance of coordinates {@code a} and {@code b}, where {@code b <= a}, or 0 if there are
     * no degrees of freedom.
     */
    double covariance(int a, int b) {
        if (degreesOfFreedom() == 0) {
            return 0;
        }
        double covariance =
                ((a == b ? squares[a] : products[a][b]) / weight - mean(a) * mean(b)) * count() / degreesOfFreedom();
        // A variance this small is only the rounding error of a constant coordinate.
        return a == b && covariance <= 1e-14 * squares[a] / weight ? 0 : covariance;
    }
}
