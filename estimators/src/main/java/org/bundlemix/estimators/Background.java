package org.bundlemix.estimators;

import java.util.Arrays;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The EM component that absorbs outliers: the Gaussian of the whole sample, with its covariance multiplied by a factor
 * of at least 1. Its mean and shape are fixed, so that it cannot become one more cluster.
 *
 * @param whole the Gaussian fitted to the whole sample
 * @param squaredDistances each point's squared Mahalanobis distance from the mean of {@code whole}
 * @param logPeaks each point's log-density under {@code whole}, without the term in that squared distance
 * @param share the mixing weight of the background
 * @param inflation the factor that multiplies the covariance of {@code whole}
 */
record Background(Gaussian whole, double[] squaredDistances, double[] logPeaks, double share, double inflation) {
    /** The background's free parameters, as the BIC counts them: its mixing weight and its inflation factor. */
    static final int PARAMETERS = 2;

    /** The upper bound on the background's mixing weight, since outliers must be a minority. */
    static final double MAX_SHARE = 0.5;

    private static final double INITIAL_SHARE = 0.1;

    static Background of(Gaussian whole, WeightedPoints cloud, Trivialization frame) {
        NormalDensity normal = NormalDensity.of(whole.covariance());
        Chart chart = Chart.of(frame, whole.mean());
        LogVolumes volumes = new LogVolumes(cloud, whole.mean());
        double logPeak = normal.logPeak();
        double[] squaredDistances = new double[cloud.size()];
        double[] logPeaks = new double[cloud.size()];
        Parallel.forEach(squaredDistances.length, i -> {
            double logDensity = normal.logDensity(chart, cloud.points().get(i));
            boolean reached = Double.isFinite(logDensity);
            squaredDistances[i] = reached ? 2 * (logPeak - logDensity) : 0;
            logPeaks[i] = reached ? logPeak - volumes.of(i) : Expectation.MIN_LOG_DENSITY;
        });
        return new Background(whole, squaredDistances, logPeaks, INITIAL_SHARE, 1);
    }

    Background on(WeightedPoints other, Trivialization frame) {
        Background there = of(whole, other, frame);
        return new Background(whole, there.squaredDistances, there.logPeaks, share, inflation);
    }

    /**
     * Returns, for each point, the logarithm of the background's mixing weight times its density, in the coordinates
     * scaled by {@code scales}.
     */
    double[] terms(ColumnScales scales) {
        double constant =
                Math.log(share) - whole.covariance().dimension() * Math.log(inflation) / 2 - scales.logDeterminant();
        double[] terms = new double[squaredDistances.length];
        Arrays.setAll(terms, i -> constant + logPeaks[i] - squaredDistances[i] / (2 * inflation));
        return terms;
    }

    /**
     * Returns the background with the maximum-likelihood mixing weight and inflation factor.
     *
     * @param weights each point's weight times the background's responsibility for that point
     * @param mass the total weight of all points
     */
    Background fittedTo(double[] weights, double mass) {
        double own = Math.max(Vectors.total(weights), Expectation.NEGLIGIBLE);
        return new Background(
                whole,
                squaredDistances,
                logPeaks,
                Math.min(own / mass, 1 - Expectation.NEGLIGIBLE),
                Math.max(
                        1,
                        Vectors.dot(weights, squaredDistances)
                                / (own * whole.covariance().dimension())));
    }
}
