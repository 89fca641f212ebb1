package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.Vectors;

/**
 * Fits a covariance with a given structure, such as diagonal or low-rank.
 *
 * @param rank the number of principal axes under the structure {@code LOW_RANK}
 * @param maxAutoRank the highest rank that the structure {@code AUTO} may choose
 */
record CovarianceStructure(ExpectationMaximization.Structure kind, int rank, int maxAutoRank) {
    /**
     * The weight of the pseudo-observation, with the pooled variance, that keeps a component's covariance from
     * collapsing.
     */
    static final double PRIOR = 0.1;

    /**
     * A covariance fitted about the weighted average of some vectors.
     *
     * @param axes orthonormal axes, whose variances are {@code variances}
     * @param rest the variance of every direction orthogonal to the axes
     * @param parameters the component's number of free parameters, for the BIC
     */
    record FittedCovariance(double[] average, double[][] axes, double[] variances, double rest, double parameters) {
        NormalDensity density() {
            return new NormalDensity(average.length, axes, variances, rest);
        }

        /** Returns this covariance S shrunk with the intensity ρ, as (1 - ρ) S + ρ (tr S / d) I in d dimensions. */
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

    CovarianceStructure withMaxRank(int axes) {
        return new CovarianceStructure(kind, rank, axes);
    }

    /**
     * Fits a covariance to weighted vectors. {@code penalty} is the BIC penalty per parameter, which is used when the
     * rank is chosen automatically.
     */
    FittedCovariance fit(List<double[]> vectors, double[] weights, double pooledVariance, double penalty) {
        if (kind == ExpectationMaximization.Structure.DIAGONAL) {
            return diagonal(vectors, weights, pooledVariance);
        }
        return fit(Spectrum.of(vectors, weights, PRIOR, pooledVariance), penalty);
    }

    /** Like {@link #fit(List, double[], double, double)}, but from the vectors' sufficient statistics. */
    FittedCovariance fit(Scatter scatter, double pooledVariance, double penalty) {
        if (kind != ExpectationMaximization.Structure.DIAGONAL) {
            return fit(Spectrum.of(scatter, PRIOR, pooledVariance), penalty);
        }
        double[][] products = scatter.centred(1);
        double[] sums = new double[products.length];
        Arrays.setAll(sums, j -> Math.max(0, products[j][j]) + PRIOR * pooledVariance);
        return diagonal(scatter.average(), sums, scatter.mass());
    }

    /**
     * Like {@link #fit(List, double[], double, double)}, but from the vectors' weighted deviations from their average.
     */
    FittedCovariance fit(Deviations deviations, double pooledVariance, double penalty) {
        if (kind != ExpectationMaximization.Structure.DIAGONAL) {
            return fit(Spectrum.of(deviations, PRIOR, pooledVariance), penalty);
        }
        double[] sums = ColumnScales.variances(
                deviations.rows(), Vectors.filled(deviations.rows().size(), 1));
        Arrays.setAll(sums, j -> sums[j] + PRIOR * pooledVariance);
        return diagonal(deviations.average(), sums, deviations.mass());
    }

    private FittedCovariance fit(Spectrum spectrum, double penalty) {
        int d = spectrum.average().length;
        int wanted =
                switch (kind) {
                    case AUTO, BEST -> Math.min(maxAutoRank, spectrum.bestRank(penalty));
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
