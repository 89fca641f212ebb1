package org.bundlemix.inference.internal.series;

import java.util.List;
import java.util.Optional;

/**
 * A trend fitted to the leading signals of a series.
 *
 * @param curve the smooth curve that replaces the straight line of {@link Segments#DRIFT} in the first signal; empty if
 *     the trend is not curved
 * @param noiseModel the AR(1) model that best fits the residuals of the first signal
 * @param bic the Bayesian information criterion; lower is better
 */
public record TrendFit(Segments segments, Optional<SmoothTrend> curve, Ar1Noise noiseModel, double bic) {
    /** Returns the columns of the design matrix for this trend. */
    List<double[]> columns(double[] times) {
        return curve.map(SmoothTrend::columns).orElseGet(() -> segments.columns(times));
    }

    boolean isStraightLine() {
        return segments.isSmooth() && curve.isEmpty();
    }

    /** Returns the number of parameters that the BIC penalty counts for this trend in one signal. */
    double bicParameters() {
        return curve.map(SmoothTrend::bicParameters).orElse(segments.parameters())
                + TrendModels.sharedBicParameters(segments);
    }

    TrendFit withBic(double newBic) {
        return new TrendFit(segments, curve, noiseModel, newBic);
    }
}
