package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.Vectors;

/**
 * Fits a covariance of one structure.
 *
 * @param rank that of a low-rank structure
 * @param mostChosen the highest rank that the automatic structure may choose
 */
record CovarianceStructure(ExpectationMaximization.Structure kind, int rank, int mostChosen) {
    /** The weight of the imagined point that keeps a component from collapsing. */
    static final double PRIOR = 0.1;

    /** A fitted covariance about the vectors' average: orthonormal axes, their variances, and one for all that is left. */
    record FittedCovariance(double[] average, double[][] axes, double[] variances, double rest, double parameters) {
        NormalDensity density() {
            return new NormalDensity(average.length, axes, variances, rest);
        }

        /** Returns (1 - ρ) S + ρ (tr S / d) I. */
        Covariance covariance(double rho) {
            int d = average.length;
            double trace = Vectors.total(variances) + (d - axes.length) * rest;
            double[][] rows = new double[axes.length][];
            Arrays.setAll(rows, i -> Vectors.scaled(axes[i], Math.sqrt((1 - rho) * Math.max(0, variances[i] - rest))));
            Covariance covariance = Covariance.ofFactor(d, rows).plusNoise((1 - rho) * rest + rho * trace / d);
            return axes.length < d - 1 ? covariance : Covariance.ofFactor(d, covariance.fullFactor());
        }
    }

    CovarianceStructure(ExpectationMaximization.Structure kind, int rank) {
        this(kind, rank, Integer.MAX_VALUE);
    }

    CovarianceStructure withAtMost(int axes) {
        return new CovarianceStructure(kind, rank, axes);
    }

    /** The price is what the BIC charges for a parameter. */
    FittedCovariance fit(List<double[]> vectors, double[] weights, double pooledVariance, double price) {
        if (kind == ExpectationMaximization.Structure.DIAGONAL) {
            return diagonal(vectors, weights, pooledVariance);
        }
        return fit(Spectrum.of(vectors, weights, PRIOR, pooledVariance), price);
    }

    /** Does the same from the vectors' sums. */
    FittedCovariance fit(Scatter scatter, double pooledVariance, double price) {
        if (kind != ExpectationMaximization.Structure.DIAGONAL) {
            return fit(Spectrum.of(scatter, PRIOR, pooledVariance), price);
        }
        double[][] products = scatter.centred(1);
        double[] sums = new double[products.length];
        Arrays.setAll(sums, j -> Math.max(0, products[j][j]) + PRIOR * pooledVariance);
        return diagonal(scatter.average(), sums, scatter.mass());
    }

    /** Does the same from their deviations. */
    FittedCovariance fit(Deviations deviations, double pooledVariance, double price) {
        if (kind != ExpectationMaximization.Structure.DIAGONAL) {
            return fit(Spectrum.of(deviations, PRIOR, pooledVariance), price);
        }
        double[] sums = ColumnScales.variances(
                deviations.rows(), Vectors.filled(deviations.rows().size(), 1));
        Arrays.setAll(sums, j -> sums[j] + PRIOR * pooledVariance);
        return diagonal(deviations.average(), sums, deviations.mass());
    }

    private FittedCovariance fit(Spectrum spectrum, double price) {
        int d = spectrum.average().length;
        int wanted =
                switch (kind) {
                    case AUTO, BEST -> Math.min(mostChosen, spectrum.bestRank(price));
                    case FULL, TIED -> d;
                    case LOW_RANK -> rank;
                    case DIAGONAL, SPHERICAL -> 0;
                };
        int kept = Math.min(wanted, spectrum.axes().length);
        return new FittedCovariance(
                spectrum.average(),
                Arrays.copyOf(spectrum.axes(), kept),
                Arrays.copyOf(spectrum.variances(), kept),
                spectrum.rest(kept),
                Spectrum.parameters(d, wanted));
    }

    private static FittedCovariance diagonal(List<double[]> vectors, double[] weights, double pooledVariance) {
        double mass = Vectors.total(weights);
        double[] average = Vectors.scaled(Vectors.combination(vectors, weights), 1 / mass);
        int d = average.length;
        double[] sums = Vectors.filled(d, PRIOR * pooledVariance);
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < d; j++) {
                sums[j] += weights[i] * Math.pow(vectors.get(i)[j] - average[j], 2);
            }
        }
        return diagonal(average, sums, mass);
    }

    private static FittedCovariance diagonal(double[] average, double[] sums, double mass) {
        int d = average.length;
        double[][] axes =
                IntStream.range(0, d).mapToObj(j -> Vectors.axis(d, j)).toArray(double[][]::new);
        return new FittedCovariance(average, axes, Vectors.scaled(sums, 1 / (mass + PRIOR)), 0, 1 + 2.0 * d);
    }
}
