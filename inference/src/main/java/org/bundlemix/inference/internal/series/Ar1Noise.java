package org.bundlemix.inference.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.kit.Vectors;

/**
 * A series of unit variance that only wanders: a first-order autoregression in continuous time, seen through white noise.
 *
 * @param share of the variance that wanders
 * @param persistence its correlation across a gap of 1
 */
public record Ar1Noise(double share, double persistence) {
    public static final Ar1Noise NONE = new Ar1Noise(0, 0);

    /** Random walks whose steps have so many times the variance of the white noise. One with fainter steps would hide a faint break. */
    static final List<Ar1Noise> RANDOM_WALKS = List.of(randomWalk(1.5), randomWalk(10), randomWalk(100));

    /** The stationary laws, {@link #NONE} first. */
    static final List<Ar1Noise> STATIONARY = Stream.concat(
                    Stream.of(NONE),
                    Stream.of(0.15, 0.35, 0.6, 0.85, 0.99)
                            .flatMap(share -> Stream.of(0.3, 0.5, 0.7, 0.85, 0.96)
                                    .map(persistence -> new Ar1Noise(share, persistence))))
            .toList();

    /** The laws that are weighed against each other. */
    static final List<Ar1Noise> LAWS =
            Stream.concat(STATIONARY.stream(), RANDOM_WALKS.stream()).toList();

    /** Kalman's filter at some times. Its gains do not depend on the values. */
    public record Filter(double[] decays, double[] gains, double[] deviations, double logDeterminant) {
        /** Returns the standardised errors of predicting each value from those before it. */
        public double[] whitened(double[] values) {
            double[] errors = new double[values.length];
            double state = 0;
            for (int t = 0; t < values.length; t++) {
                state *= decays[t];
                errors[t] = (values[t] - state) / deviations[t];
                state += gains[t] * (values[t] - state);
            }
            return errors;
        }

        /** Returns a function that gives -2 times the restricted log likelihood of values under a linear model (Patterson and Thompson 1971). */
        ToDoubleFunction<double[]> deviance(List<double[]> model) {
            List<double[]> basis = new ArrayList<>();
            double volume = logDeterminant;
            for (double[] column : model) {
                double[] white = whitened(column);
                int before = basis.size();
                GramSchmidt.extend(basis, List.of(white));
                volume += basis.size() > before ? 2 * Math.log(Math.abs(Vectors.dot(white, basis.get(before)))) : 0;
            }
            double constant = volume;
            return values -> {
                double[] left = whitened(values);
                double squares = Vectors.dot(left, left);
                basis.forEach(column -> Vectors.add(left, -Vectors.dot(left, column), column));
                return constant
                        + (values.length - basis.size())
                                * Math.log(Vectors.dot(left, left) + 1e-12 * squares + Double.MIN_NORMAL);
            };
        }
    }

    /** Over thousands of gaps, an autoregression so persistent is a random walk. */
    private static Ar1Noise randomWalk(double stepVariance) {
        double persistence = 0.9999;
        return new Ar1Noise(stepVariance / (stepVariance + 1 - persistence * persistence), persistence);
    }

    public Filter at(double[] times) {
        double[] decays = decays(times);
        double[] gains = new double[times.length];
        double[] deviations = new double[times.length];
        double variance = share;
        double logDeterminant = 0;
        for (int t = 0; t < times.length; t++) {
            variance = share + decays[t] * decays[t] * (variance - share);
            double total = variance + 1 - share;
            gains[t] = variance / total;
            deviations[t] = Math.sqrt(total);
            logDeterminant += Math.log(total);
            variance *= 1 - gains[t];
        }
        return new Filter(decays, gains, deviations, logDeterminant);
    }

    /** Returns how many times the variance of a long mean is that of independent values. */
    double inflation() {
        return 1 + 2 * share * persistence / (1 - persistence);
    }

    /** Returns rows that wander so, made from given ones in a random order. Each column keeps its sum of zero and its squares. */
    double[][] imitate(double[][] rows, double[] times, int[] noiseOrder, int[] shockOrder, double[] signs) {
        int n = rows.length;
        int columns = rows[0].length;
        double[] decays = decays(times);
        double[] state = new double[columns];
        double[] mean = new double[columns];
        double[][] made = new double[n][];
        for (int t = 0; t < n; t++) {
            state = Vectors.scaled(state, decays[t]);
            Vectors.add(state, signs[t] * Math.sqrt(share * (1 - decays[t] * decays[t])), rows[shockOrder[t]]);
            made[t] = Vectors.sum(state, Math.sqrt(1 - share), rows[noiseOrder[t]]);
            Vectors.add(mean, 1.0 / n, made[t]);
        }
        Stream.of(made).forEach(row -> Vectors.add(row, -1, mean));
        return withSquaresOf(rows, made);
    }

    /** Scales each column of the second rows, in place, to the sum of squares that it has in the first. */
    static double[][] withSquaresOf(double[][] rows, double[][] made) {
        double[] factors = squares(rows);
        double[] own = squares(made);
        Arrays.setAll(factors, j -> Math.sqrt(factors[j] / (own[j] + Double.MIN_NORMAL)));
        for (double[] row : made) {
            for (int j = 0; j < factors.length; j++) {
                row[j] *= factors[j];
            }
        }
        return made;
    }

    private static double[] squares(double[][] rows) {
        double[] squares = new double[rows[0].length];
        for (double[] row : rows) {
            for (int j = 0; j < squares.length; j++) {
                squares[j] += row[j] * row[j];
            }
        }
        return squares;
    }

    private double[] decays(double[] times) {
        double rate = Math.log(persistence);
        double[] decays = new double[times.length];
        for (int t = 1; t < times.length; t++) {
            decays[t] = Math.exp(rate * (times[t] - times[t - 1]));
        }
        return decays;
    }
}
