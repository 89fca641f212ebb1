package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Vectors;

/**
 * A univariate series with precision weights.
 *
 * @param values the value for each population, in series order
 * @param weights weights proportional to the inverse variance of each value; 0 where the value is missing
 */
public record Signal(double[] values, double[] weights) {
    /**
     * Creates a signal from standardised values, which are values already multiplied by the square roots of their
     * weights.
     */
    static Signal ofStandardised(double[] standardised, double[] weights) {
        return new Signal(
                IntStream.range(0, weights.length)
                        .mapToDouble(t -> weights[t] > 0 ? standardised[t] / Math.sqrt(weights[t]) : 0)
                        .toArray(),
                weights);
    }

    /** Creates a signal with equal weights, in which NaN marks a missing value. */
    public static Signal ofPresent(double[] values) {
        return new Signal(
                Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? 0 : value)
                        .toArray(),
                Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : 1).toArray());
    }

    /** Returns the deviations from the weighted mean, each multiplied by the square root of its weight. */
    double[] standardised() {
        return residuals(Segments.NONE, values);
    }

    /** Returns the residuals from a segmented trend, each multiplied by the square root of its weight. */
    public double[] residuals(Segments segments, double[] times) {
        return residuals(fitted(segments, times));
    }

    /** Returns the residuals from the {@code fitted} values, each multiplied by the square root of its weight. */
    double[] residuals(double[] fitted) {
        double[] residuals = new double[values.length];
        Arrays.setAll(residuals, t -> Math.sqrt(weights[t]) * (values[t] - fitted[t]));
        return residuals;
    }

    /** Returns the fitted values from a weighted least-squares constant or line in each segment. */
    public double[] fitted(Segments segments, double[] times) {
        double[] fitted = new double[values.length];
        int[] bounds = segments.bounds(values.length);
        for (int s = 1; s < bounds.length; s++) {
            double level = mean(values, bounds[s - 1], bounds[s]);
            double middle = mean(times, bounds[s - 1], bounds[s]);
            double products = 0;
            double squares = Double.MIN_NORMAL;
            for (int t = bounds[s - 1]; segments.hasSlopes() && t < bounds[s]; t++) {
                products += weights[t] * (times[t] - middle) * (values[t] - level);
                squares += weights[t] * (times[t] - middle) * (times[t] - middle);
            }
            for (int t = bounds[s - 1]; t < bounds[s]; t++) {
                fitted[t] = level + products / squares * (times[t] - middle);
            }
        }
        return fitted;
    }

    /** Returns the residuals of this signal after regression on {@code other}. */
    Signal residualisedOn(Signal other) {
        double[] regressor = other.standardised();
        double[] centred = standardised();
        double slope = Vectors.dot(centred, regressor) / Vectors.dot(regressor, regressor);
        return ofStandardised(Vectors.sum(centred, -slope, regressor), weights);
    }

    /**
     * Estimates the noise variance of a value of weight 1 as half the mean squared successive difference (von Neumann's
     * estimator), which a few steps hardly affect.
     */
    double noiseVariance() {
        double[] centred = standardised();
        return Math.max(
                Double.MIN_NORMAL,
                Vectors.squaredDistance(
                                Arrays.copyOfRange(centred, 1, centred.length),
                                Arrays.copyOf(centred, centred.length - 1))
                        / 2
                        / (centred.length - 1));
    }

    double mean(double[] series, int from, int to) {
        double sum = 0;
        double weight = Double.MIN_NORMAL;
        for (int t = from; t < to; t++) {
            sum += weights[t] * series[t];
            weight += weights[t];
        }
        return sum / weight;
    }
}
