package org.bundlemix.api.internal;

import java.util.Arrays;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.kit.Vectors;

/**
 * The density of a zero-mean normal distribution N(0, S). S is given by some orthonormal principal axes, their
 * variances, and one common variance for all directions orthogonal to those axes.
 */
public final class NormalDensity {
    private final double[][] axes;
    private final double[] variances;
    private final double residualVariance;
    private final double logPeak;

    public NormalDensity(int dimension, double[][] axes, double[] variances, double residualVariance) {
        this.axes = axes;
        this.variances = variances;
        this.residualVariance = residualVariance;
        double logDeterminant = Arrays.stream(variances).map(Math::log).sum()
                + (axes.length < dimension ? (dimension - axes.length) * Math.log(residualVariance) : 0);
        this.logPeak = -(dimension * Math.log(2 * Math.PI) + logDeterminant) / 2;
    }

    /**
     * Returns the density of the zero-mean normal distribution with the given covariance, which must have full rank.
     */
    public static NormalDensity of(Covariance covariance) {
        double[][] axes = covariance.principalAxes();
        double[] variances =
                Arrays.stream(axes).mapToDouble(axis -> Vectors.dot(axis, axis)).toArray();
        Arrays.setAll(axes, i -> Vectors.unit(axes[i]));
        return new NormalDensity(covariance.dimension(), axes, variances, covariance.noise());
    }

    /** Returns the log-density at the mean, which is the logarithm of the normalising constant. */
    public double logPeak() {
        return logPeak;
    }

    public double logDensity(double[] x) {
        return logPeak - squaredLength(x) / 2;
    }

    /** Returns the squared Mahalanobis norm x' S⁻¹ x. */
    public double squaredLength(double[] x) {
        double squares = 0;
        double residualSquares = Vectors.dot(x, x);
        for (int i = 0; i < axes.length; i++) {
            double along = Vectors.dot(axes[i], x);
            squares += along * along / variances[i];
            residualSquares -= along * along;
        }
        return axes.length < x.length ? squares + Math.max(0, residualSquares) / residualVariance : squares;
    }

    /**
     * Adds to {@code sums} the log-densities of the first {@code count} points of a block that has one row per
     * coordinate. The arrays {@code along} and {@code residualSquares} are scratch space, and are overwritten.
     */
    public void addLogDensities(double[][] block, int count, double[] sums, double[] along, double[] residualSquares) {
        boolean hasRest = axes.length < block.length;
        Arrays.fill(residualSquares, 0);
        for (int j = 0; hasRest && j < block.length; j++) {
            addSquares(residualSquares, 1, block[j], count);
        }
        for (int a = 0; a < axes.length; a++) {
            Arrays.fill(along, 0);
            RowSums.addRows(along, count, axes[a], block, 0, block.length);
            addSquares(sums, -0.5 / variances[a], along, count);
            if (hasRest) {
                addSquares(residualSquares, -1, along, count);
            }
        }
        double restFactor = hasRest ? -0.5 / residualVariance : 0;
        for (int i = 0; i < count; i++) {
            sums[i] += logPeak + restFactor * Math.max(0, residualSquares[i]);
        }
    }

    private static void addSquares(double[] sums, double factor, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * values[i] * values[i];
        }
    }

    /**
     * Returns the log-density at a point's coordinates in the chart. A point on the cut locus of the chart's centre has
     * no coordinates, and gets -∞.
     */
    public double logDensity(Chart chart, double[] point) {
        try {
            return logDensity(chart.coordinates(point));
        } catch (BadInputException onCutLocus) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}
