package org.bundlemix.inference;

import java.util.List;
import java.util.Optional;

/**
 * A trend that describes some signals, with the autocorrelated noise that it leaves in the first.
 *
 * @param curve what takes the place of the one line of {@link Segments#DRIFT} in the first signal, if that bends
 * @param score BIC; less is better
 */
record Description(Segments segments, Optional<Curve> curve, Wandering remainder, double score) {
    /** Returns the columns of the linear model. */
    List<double[]> columns(double[] times) {
        return curve.map(Curve::columns).orElseGet(() -> segments.columns(times));
    }

    boolean isStraightLine() {
        return segments.isSmooth() && curve.isEmpty();
    }

    /** Returns the number of parameters that BIC charges for the trend of one signal. */
    double chargedParameters() {
        return curve.map(Curve::chargedParameters).orElse(segments.parameters())
                + Descriptions.parametersOfPlaces(segments);
    }

    Description withScore(double changed) {
        return new Description(segments, curve, remainder, changed);
    }
}
