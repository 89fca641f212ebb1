package org.bundlemix.api.internal;

import java.util.Arrays;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.kit.Vectors;

/** The density of N(0, S), with S given by orthonormal axes, their variances, and one variance for all that is left. */
public final class NormalDensity {
    private final double[][] axes;
    private final double[] variances;
    private final double rest;
    private final double logPeak;

    public NormalDensity(int dimension, double[][] axes, double[] variances, double rest) {
        this.axes = axes;
        this.variances = variances;
        this.rest = rest;
        double logDeterminant = Arrays.stream(variances).map(Math::log).sum()
                + (axes.length < dimension ? (dimension - axes.length) * Math.log(rest) : 0);
        this.logPeak = -(dimension * Math.log(2 * Math.PI) + logDeterminant) / 2;
    }

    /** Prepares a covariance of full rank. */
    public static NormalDensity of(Covariance covariance) {
        double[][] axes = covariance.principalAxes();
        double[] variances =
                Arrays.stream(axes).mapToDouble(axis -> Vectors.dot(axis, axis)).toArray();
        Arrays.setAll(axes, i -> Vectors.unit(axes[i]));
        return new NormalDensity(covariance.dimension(), axes, variances, covariance.noise());
    }

    /** Returns the log-density at zero. */
    public double logPeak() {
        return logPeak;
    }

    public double logDensity(double[] x) {
        return logPeak - squaredLength(x) / 2;
    }

    /** Returns x' S⁻¹ x. */
    public double squaredLength(double[] x) {
        double squares = 0;
        double left = Vectors.dot(x, x);
        for (int i = 0; i < axes.length; i++) {
            double along = Vectors.dot(axes[i], x);
            squares += along * along / variances[i];
            left -= along * along;
        }
        return axes.length < x.length ? squares + Math.max(0, left) / rest : squares;
    }

    /** Adds the log-densities of a block of points, which has one row for each coordinate. It overwrites two spare rows. */
    public void addLogDensities(double[][] block, int count, double[] sums, double[] along, double[] left) {
        boolean hasRest = axes.length < block.length;
        Arrays.fill(left, 0);
        for (int j = 0; hasRest && j < block.length; j++) {
            addSquares(left, 1, block[j], count);
        }
        for (int a = 0; a < axes.length; a++) {
            Arrays.fill(along, 0);
            RowSums.addRows(along, count, axes[a], block, 0, block.length);
            addSquares(sums, -0.5 / variances[a], along, count);
            if (hasRest) {
                addSquares(left, -1, along, count);
            }
        }
        double restFactor = hasRest ? -0.5 / rest : 0;
        for (int i = 0; i < count; i++) {
            sums[i] += logPeak + restFactor * Math.max(0, left[i]);
        }
    }

    private static void addSquares(double[] sums, double factor, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * values[i] * values[i];
        }
    }

    /** Returns the log-density of a point's coordinates; the chart's cut locus, which has none, has density zero. */
    public double logDensity(Chart chart, double[] point) {
        try {
            return logDensity(chart.coordinates(point));
        } catch (BadInputException onCutLocus) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}
