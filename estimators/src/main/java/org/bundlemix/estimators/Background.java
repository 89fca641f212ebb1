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
 * The component that takes the outliers: the Gaussian of the whole sample, with its covariance times a factor of at least 1. Its mean and its
 * shape are fixed, so that it cannot become one more cluster.
 *
 * @param squares each point's squared Mahalanobis distance from the whole sample's mean
 * @param logPeaks each point's log-density, but for that distance
 */
record Background(Gaussian whole, double[] squares, double[] logPeaks, double share, double inflation) {
    /** Its share and its inflation. */
    static final int PARAMETERS = 2;

    /** Outliers are a minority. */
    static final double MOST_SHARE = 0.5;

    private static final double FIRST_SHARE = 0.1;

    static Background of(Gaussian whole, WeightedPoints cloud, Trivialization frame) {
        NormalDensity normal = NormalDensity.of(whole.covariance());
        Chart chart = Chart.of(frame, whole.mean());
        LogVolumes volumes = new LogVolumes(cloud, whole.mean());
        double logPeak = normal.logPeak();
        double[] squares = new double[cloud.size()];
        double[] logPeaks = new double[cloud.size()];
        Parallel.forEach(squares.length, i -> {
            double logDensity = normal.logDensity(chart, cloud.points().get(i));
            boolean reached = Double.isFinite(logDensity);
            squares[i] = reached ? 2 * (logPeak - logDensity) : 0;
            logPeaks[i] = reached ? logPeak - volumes.of(i) : Expectation.LEAST_LOG_DENSITY;
        });
        return new Background(whole, squares, logPeaks, FIRST_SHARE, 1);
    }

    Background on(WeightedPoints other, Trivialization frame) {
        Background there = of(whole, other, frame);
        return new Background(whole, there.squares, there.logPeaks, share, inflation);
    }

    /** Returns each point's term of the log-density, in scaled coordinates. */
    double[] terms(ColumnScales scales) {
        double constant =
                Math.log(share) - whole.covariance().dimension() * Math.log(inflation) / 2 - scales.logDeterminant();
        double[] terms = new double[squares.length];
        Arrays.setAll(terms, i -> constant + logPeaks[i] - squares[i] / (2 * inflation));
        return terms;
    }

    /** Returns the background of greatest likelihood, given how much of each point's weight is left to it. */
    Background fittedTo(double[] weights, double mass) {
        double own = Math.max(Vectors.total(weights), Expectation.NEGLIGIBLE);
        return new Background(
                whole,
                squares,
                logPeaks,
                Math.min(own / mass, 1 - Expectation.NEGLIGIBLE),
                Math.max(
                        1,
                        Vectors.dot(weights, squares)
                                / (own * whole.covariance().dimension())));
    }
}
