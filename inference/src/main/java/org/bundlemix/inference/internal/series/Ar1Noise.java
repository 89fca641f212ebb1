package org.bundlemix.inference.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.kit.Vectors;

/**
 * A noise model with unit variance: the sum of a continuous-time AR(1) (Ornstein-Uhlenbeck) process and independent
 * white noise.
 *
 * @param share the proportion of the variance that is due to the AR(1) process
 * @param persistence the autocorrelation of the AR(1) process at a time lag of 1
 */
public record Ar1Noise(double share, double persistence) {
    public static final Ar1Noise NONE = new Ar1Noise(0, 0);

    /**
     * Random walks whose steps have 1.5, 10 and 100 times the variance of the white noise. A walk with smaller steps is
     * not included, because it would mask a small break.
     */
    static final List<Ar1Noise> RANDOM_WALKS = List.of(randomWalk(1.5), randomWalk(10), randomWalk(100));

    /** The grid of stationary noise models, starting with white noise ({@link #NONE}). */
    static final List<Ar1Noise> STATIONARY = Stream.concat(
                    Stream.of(NONE),
                    Stream.of(0.15, 0.35, 0.6, 0.85, 0.99)
                            .flatMap(share -> Stream.of(0.3, 0.5, 0.7, 0.85, 0.96)
                                    .map(persistence -> new Ar1Noise(share, persistence))))
            .toList();

    /** All candidate noise models: the stationary models, followed by the random walks. */
    static final List<Ar1Noise> MODELS =
            Stream.concat(STATIONARY.stream(), RANDOM_WALKS.stream()).toList();

    /** The Kalman filter of a noise model at fixed times. Its gains do not depend on the observed values. */
    public record Filter(double[] decays, double[] gains, double[] innovationSds, double logDeterminant) {
        /**
         * Returns the standardised innovations: the errors of predicting each value from the earlier values, divided by
         * their standard deviations.
         */
        public double[] whitened(double[] values) {
            double[] innovations = new double[values.length];
            double state = 0;
            for (int t = 0; t < values.length; t++) {
                state *= decays[t];
                innovations[t] = (values[t] - state) / innovationSds[t];
                state += gains[t] * (values[t] - state);
            }
            return innovations;
        }

        /**
         * Returns a function that computes -2 times the restricted (REML) log likelihood of a series, up to a constant,
         * under the linear model with the given columns (Patterson and Thompson 1971).
         */
        ToDoubleFunction<double[]> deviance(List<double[]> model) {
            List<double[]> basis = new ArrayList<>();
            double logDeterminants = logDeterminant;
            for (double[] column : model) {
                double[] whitenedColumn = whitened(column);
                int before = basis.size();
                GramSchmidt.extend(basis, List.of(whitenedColumn));
                logDeterminants += basis.size() > before
                        ? 2 * Math.log(Math.abs(Vectors.dot(whitenedColumn, basis.get(before))))
                        : 0;
            }
            double constant = logDeterminants;
            return values -> {
                double[] residuals = whitened(values);
                double squares = Vectors.dot(residuals, residuals);
                basis.forEach(column -> Vectors.add(residuals, -Vectors.dot(residuals, column), column));
                return constant
                        + (values.length - basis.size())
                                * Math.log(Vectors.dot(residuals, residuals) + 1e-12 * squares + Double.MIN_NORMAL);
            };
        }
    }

    /**
     * Approximates a random walk by an AR(1) process so persistent that the two are indistinguishable over thousands of
     * time steps.
     */
    private static Ar1Noise randomWalk(double stepVariance) {
        double persistence = 0.9999;
        return new Ar1Noise(stepVariance / (stepVariance + 1 - persistence * persistence), persistence);
    }

    public Filter at(double[] times) {
        double[] decays = decays(times);
        double[] gains = new double[times.length];
        double[] innovationSds = new double[times.length];
        double variance = share;
        double logDeterminant = 0;
        for (int t = 0; t < times.length; t++) {
            variance = share + decays[t] * decays[t] * (variance - share);
            double total = variance + 1 - share;
            gains[t] = variance / total;
            innovationSds[t] = Math.sqrt(total);
            logDeterminant += Math.log(total);
            variance *= 1 - gains[t];
        }
        return new Filter(decays, gains, innovationSds, logDeterminant);
    }

    /**
     * Returns the variance inflation factor: the variance of the mean of a long series, relative to that of independent
     * values.
     */
    double inflation() {
        return 1 + 2 * share * persistence / (1 - persistence);
    }

    /**
     * Simulates a null series with this autocorrelation, using permuted {@code rows} as the white noise and as the
     * innovations. Each simulated column sums to zero, and has the same sum of squares as the original column.
     */
    double[][] simulate(double[][] rows, double[] times, int[] noiseOrder, int[] shockOrder, double[] signs) {
        int n = rows.length;
        int columns = rows[0].length;
        double[] decays = decays(times);
        double[] state = new double[columns];
        double[] mean = new double[columns];
        double[][] simulated = new double[n][];
        for (int t = 0; t < n; t++) {
            state = Vectors.scaled(state, decays[t]);
            Vectors.add(state, signs[t] * Math.sqrt(share * (1 - decays[t] * decays[t])), rows[shockOrder[t]]);
            simulated[t] = Vectors.sum(state, Math.sqrt(1 - share), rows[noiseOrder[t]]);
            Vectors.add(mean, 1.0 / n, simulated[t]);
        }
        Stream.of(simulated).forEach(row -> Vectors.add(row, -1, mean));
        return rescaledLike(rows, simulated);
    }

    /**
     * Rescales each column of {@code simulated}, in place, to the sum of squares of the same column of {@code rows},
     * and returns it.
     */
    static double[][] rescaledLike(double[][] rows, double[][] simulated) {
        double[] factors = columnSumsOfSquares(rows);
        double[] simulatedSquares = columnSumsOfSquares(simulated);
        Arrays.setAll(factors, j -> Math.sqrt(factors[j] / (simulatedSquares[j] + Double.MIN_NORMAL)));
        for (double[] row : simulated) {
            for (int j = 0; j < factors.length; j++) {
                row[j] *= factors[j];
            }
        }
        return simulated;
    }

    private static double[] columnSumsOfSquares(double[][] rows) {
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
