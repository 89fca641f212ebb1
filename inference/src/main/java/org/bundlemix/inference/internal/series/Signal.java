package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Vectors;

/**
 * One number along a series.
 *
 * @param weights in proportion to the inverse of each value's variance; 0 where there is no value
 */
public record Signal(double[] values, double[] weights) {
    /** Returns the signal that has some standardised values. */
    static Signal ofStandardised(double[] standardised, double[] weights) {
        return new Signal(
                IntStream.range(0, weights.length)
                        .mapToDouble(t -> weights[t] > 0 ? standardised[t] / Math.sqrt(weights[t]) : 0)
                        .toArray(),
                weights);
    }

    /** Returns the signal of equally precise values, of which those that are NaN are missing. */
    public static Signal ofPresent(double[] values) {
        return new Signal(
                Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? 0 : value)
                        .toArray(),
                Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : 1).toArray());
    }

    /** Returns what a constant leaves, times the roots of the weights. */
    double[] standardised() {
        return residuals(Segments.NONE, values);
    }

    /** Returns what some segments leave, times the roots of the weights. */
    public double[] residuals(Segments segments, double[] times) {
        return residuals(fitted(segments, times));
    }

    /** Returns what some fitted values leave, times the roots of the weights. */
    double[] residuals(double[] fitted) {
        double[] left = new double[values.length];
        Arrays.setAll(left, t -> Math.sqrt(weights[t]) * (values[t] - fitted[t]));
        return left;
    }

    /** Returns each segment's level or line, by weighted least squares. */
    public double[] fitted(Segments segments, double[] times) {
        double[] fitted = new double[values.length];
        int[] bounds = segments.bounds(values.length);
        for (int s = 1; s < bounds.length; s++) {
            double level = mean(values, bounds[s - 1], bounds[s]);
            double middle = mean(times, bounds[s - 1], bounds[s]);
            double products = 0;
            double squares = Double.MIN_NORMAL;
            for (int t = bounds[s - 1]; segments.slope() && t < bounds[s]; t++) {
                products += weights[t] * (times[t] - middle) * (values[t] - level);
                squares += weights[t] * (times[t] - middle) * (times[t] - middle);
            }
            for (int t = bounds[s - 1]; t < bounds[s]; t++) {
                fitted[t] = level + products / squares * (times[t] - middle);
            }
        }
        return fitted;
    }

    /** Returns this signal less what another predicts of it. */
    Signal freedOf(Signal other) {
        double[] theirs = other.standardised();
        double[] own = standardised();
        double slope = Vectors.dot(own, theirs) / Vectors.dot(theirs, theirs);
        return ofStandardised(Vectors.sum(own, -slope, theirs), weights);
    }

    /** Returns the variance of a value of weight 1 as neighbours show it, which a few steps hardly change. */
    double noise() {
        double[] own = standardised();
        return Math.max(
                Double.MIN_NORMAL,
                Vectors.squaredDistance(Arrays.copyOfRange(own, 1, own.length), Arrays.copyOf(own, own.length - 1))
                        / 2
                        / (own.length - 1));
    }

    double mean(double[] of, int from, int to) {
        double sum = 0;
        double weight = Double.MIN_NORMAL;
        for (int t = from; t < to; t++) {
            sum += weights[t] * of[t];
            weight += weights[t];
        }
        return sum / weight;
    }
}
