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
 * A smooth trend: a polynomial in time, or in an exponential or a logistic function of time.
 *
 * @param predictor the time or that function of it, from -1 to 1
 * @param degree the polynomial's
 * @param nonlinearParameters how many were chosen in the function: none for time itself, a rate, or a rate and a midpoint
 */
public record SmoothTrend(double[] predictor, int degree, int nonlinearParameters) {
    private static final int HIGHEST_DEGREE = 6;

    /** In BIC each degree past the first counts as so many parameters, so that a polynomial does not pass for a few faint steps. */
    private static final int PARAMETERS_OF_A_DEGREE = 3;

    /** An exponential's time constant is at most half of the series, and at least so many gaps. A faster one is a step. */
    private static final double SHORTEST_TIME_CONSTANT = 2.5;

    /** A logistic curve takes one of these shares of the series to go from 10% to 90% of its rise. */
    private static final double[] RISE_TIMES = {0.25, 0.4, 0.6};

    /** Returns the candidates with up to so many coefficients and nonlinear parameters, the line first. */
    static List<SmoothTrend> candidates(double[] times, int mostParameters) {
        List<SmoothTrend> linear = new ArrayList<>(List.of(of(times, u -> u, 0)));
        for (double rate = 2; rate <= times.length / SHORTEST_TIME_CONSTANT; rate *= Math.sqrt(2)) {
            double own = rate;
            linear.add(of(times, u -> Math.exp(-own * u), 1));
            linear.add(of(times, u -> Math.exp(own * (u - 1)), 1));
        }
        for (double rise : RISE_TIMES) {
            IntStream.rangeClosed(4, 16)
                    .forEach(twentieths ->
                            linear.add(of(times, u -> 1 / (1 + Math.pow(81, (twentieths / 20.0 - u) / rise)), 2)));
        }
        return IntStream.rangeClosed(1, HIGHEST_DEGREE)
                .boxed()
                .flatMap(degree -> linear.stream()
                        .map(curve -> new SmoothTrend(curve.predictor, degree, curve.nonlinearParameters)))
                .filter(curve -> curve.isLine() || curve.fittedParameters() <= mostParameters)
                .toList();
    }

    private static SmoothTrend of(double[] times, DoubleUnaryOperator ofShareOfSeries, int nonlinearParameters) {
        double first = ofShareOfSeries.applyAsDouble(0);
        double last = ofShareOfSeries.applyAsDouble(1);
        return new SmoothTrend(
                DoubleStream.of(times)
                        .map(time -> ofShareOfSeries.applyAsDouble(time / times[times.length - 1]))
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

    /** Returns the number of parameters that BIC charges. */
    int chargedParameters() {
        return 2 + PARAMETERS_OF_A_DEGREE * (degree - 1) + nonlinearParameters;
    }

    /** Returns the columns of the linear model. */
    List<double[]> columns() {
        List<double[]> powers = new ArrayList<>(List.<double[]>of(Vectors.filled(predictor.length, 1)));
        for (int power = 1; power <= degree; power++) {
            powers.add(product(powers.get(power - 1), predictor));
        }
        return powers;
    }

    /** Returns the weighted least-squares fit to a signal. */
    public double[] fitted(Signal signal) {
        double[][] basis = GramSchmidt.basisOf(columns());
        return Vectors.sum(signal.values(), -1, LeastSquares.residuals(basis, signal.weights(), signal.values()));
    }

    /** Returns the places at which the fit to a signal turns back by a quarter of its range or more, as breaks between lines. */
    public Segments monotoneStretches(Signal signal) {
        double[] fitted = fitted(signal);
        int last = fitted.length - 1;
        int highest = Vectors.argMax(fitted);
        int lowest = Vectors.argMax(Vectors.scaled(fitted, -1));
        double quarter = (fitted[highest] - fitted[lowest]) / 4;
        return new Segments(
                IntStream.of(highest, lowest)
                        .filter(turn -> turn >= Segments.SHORTEST
                                && turn < last
                                && Math.abs(highest - lowest) >= Segments.SHORTEST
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
