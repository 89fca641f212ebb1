package org.bundlemix.inference.internal.series;

import java.util.List;
import java.util.Optional;

/**
 * A trend that describes some signals, with the autocorrelated noise that it leaves in the first.
 *
 * @param curve what takes the place of the one line of {@link Segments#DRIFT} in the first signal, if that bends
 * @param score BIC; less is better
 */
public record TrendFit(Segments segments, Optional<SmoothTrend> curve, Ar1Noise remainder, double score) {
    /** Returns the columns of the linear model. */
    List<double[]> columns(double[] times) {
        return curve.map(SmoothTrend::columns).orElseGet(() -> segments.columns(times));
    }

    boolean isStraightLine() {
        return segments.isSmooth() && curve.isEmpty();
    }

    /** Returns the number of parameters that BIC charges for the trend of one signal. */
    double chargedParameters() {
        return curve.map(SmoothTrend::chargedParameters).orElse(segments.parameters())
                + TrendModels.parametersOfPlaces(segments);
    }

    TrendFit withScore(double changed) {
        return new TrendFit(segments, curve, remainder, changed);
    }
}
