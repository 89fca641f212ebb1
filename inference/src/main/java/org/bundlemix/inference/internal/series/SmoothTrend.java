package org.bundlemix.inference.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.internal.LeastSquares;
import org.bundlemix.api.kit.Vectors;

/**
 * A smooth trend: a polynomial in time, or in an exponential or logistic function of time.
 *
 * @param predictor the time, or that function of time, rescaled to run from -1 to 1
 * @param degree the degree of the polynomial
 * @param nonlinearParameters the number of parameters of the function: 0 for time itself, 1 for an exponential's rate,
 *     and 2 for a logistic curve's rate and midpoint
 */
public record SmoothTrend(double[] predictor, int degree, int nonlinearParameters) {
    private static final int MAX_DEGREE = 6;

    /**
     * The number of parameters that BIC counts for each degree above the first. It exceeds 1 so that a few small steps
     * are not mistaken for a polynomial.
     */
    private static final int PARAMETERS_PER_DEGREE = 3;

    /**
     * The minimum time constant of an exponential, in time steps; a faster change is treated as a step. The maximum is
     * half the length of the series.
     */
    private static final double MIN_TIME_CONSTANT = 2.5;

    /**
     * The candidate times for a logistic curve to go from 10% to 90% of its rise, as proportions of the duration of the
     * series.
     */
    private static final double[] RISE_TIMES = {0.25, 0.4, 0.6};

    /**
     * Returns the straight line, followed by the candidate curves with at most {@code maxParameters} parameters,
     * counting both coefficients and nonlinear parameters.
     */
    static List<SmoothTrend> candidates(double[] times, int maxParameters) {
        List<SmoothTrend> linear = new ArrayList<>(List.of(of(times, u -> u, 0)));
        for (double rate = 2; rate <= times.length / MIN_TIME_CONSTANT; rate *= Math.sqrt(2)) {
            double fixedRate = rate;
            linear.add(of(times, u -> Math.exp(-fixedRate * u), 1));
            linear.add(of(times, u -> Math.exp(fixedRate * (u - 1)), 1));
        }
        for (double rise : RISE_TIMES) {
            IntStream.rangeClosed(4, 16)
                    .forEach(twentieths ->
                            linear.add(of(times, u -> 1 / (1 + Math.pow(81, (twentieths / 20.0 - u) / rise)), 2)));
        }
        return IntStream.rangeClosed(1, MAX_DEGREE)
                .boxed()
                .flatMap(degree -> linear.stream()
                        .map(curve -> new SmoothTrend(curve.predictor, degree, curve.nonlinearParameters)))
                .filter(curve -> curve.isLine() || curve.fittedParameters() <= maxParameters)
                .toList();
    }

    private static SmoothTrend of(double[] times, DoubleUnaryOperator ofRelativeTime, int nonlinearParameters) {
        double first = ofRelativeTime.applyAsDouble(0);
        double last = ofRelativeTime.applyAsDouble(1);
        return new SmoothTrend(
                DoubleStream.of(times)
                        .map(time -> ofRelativeTime.applyAsDouble(time / times[times.length - 1]))
                        .map(value -> 2 * (value - first) / (last - first) - 1)
                        .toArray(),
                1,
                nonlinearParameters);
    }

    boolean isLine() {
        return degree == 1 && nonlinearParameters == 0;
    }

    int fittedParameters() {
        return 1 + degree + nonlinearParameters;
    }

    /** Returns the number of parameters that the BIC penalty counts for this curve. */
    int bicParameters() {
        return 2 + PARAMETERS_PER_DEGREE * (degree - 1) + nonlinearParameters;
    }

    /** Returns the columns of the design matrix: the powers of the predictor from 0 to the degree. */
    List<double[]> columns() {
        List<double[]> powers = new ArrayList<>(List.<double[]>of(Vectors.filled(predictor.length, 1)));
        for (int power = 1; power <= degree; power++) {
            powers.add(product(powers.get(power - 1), predictor));
        }
        return powers;
    }

    /** Returns the fitted values from a weighted least-squares fit of this curve to {@code signal}. */
    public double[] fitted(Signal signal) {
        double[][] basis = GramSchmidt.basisOf(columns());
        return Vectors.sum(signal.values(), -1, LeastSquares.residuals(basis, signal.weights(), signal.values()));
    }

    /**
     * Splits the series at the maximum and the minimum of the curve fitted to {@code signal}, and returns the pieces as
     * linear segments. An extremum counts only if it differs from both ends of the curve by at least a quarter of the
     * curve's range.
     */
    public Segments monotoneStretches(Signal signal) {
        double[] fitted = fitted(signal);
        int last = fitted.length - 1;
        int highest = Vectors.argMax(fitted);
        int lowest = Vectors.argMax(Vectors.scaled(fitted, -1));
        double quarter = (fitted[highest] - fitted[lowest]) / 4;
        return new Segments(
                IntStream.of(highest, lowest)
                        .filter(turn -> turn >= Segments.MIN_LENGTH
                                && turn < last
                                && Math.abs(highest - lowest) >= Segments.MIN_LENGTH
                                && Math.abs(fitted[turn] - fitted[0]) >= quarter
                                && Math.abs(fitted[turn] - fitted[last]) >= quarter)
                        .sorted()
                        .toArray(),
                true);
    }

    private static double[] product(double[] first, double[] second) {
        double[] product = new double[first.length];
        Arrays.setAll(product, t -> first[t] * second[t]);
        return product;
    }
}
