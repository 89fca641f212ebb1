package org.bundlemix.study;

import java.util.List;
import java.util.OptionalInt;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;

/**
 * The results of the E-divisive search for change points in a series of populations. Indices refer to the whole series,
 * including any populations that were left out of the tests.
 *
 * @param segmentation the change points, with their p-values
 * @param intervals a confidence interval for the position of each significant change point; computed only if
 *     {@link Settings#withResamples} was given a positive number
 * @param trend the comparison of two models of the series: steps at the change points, and a steady drift
 * @param correlation the estimated lag-1 autocorrelation within the segments, or 0 if no serial dependence was detected
 * @param size the common size that the populations were subsampled to, or empty if sizes were not
 *     {@link Settings#withEqualSizes equalised}
 * @param draws the number of random subsamples taken from each population, or 1 if the populations were not subsampled
 * @param withinComponents true if these results come from a search in which all mixtures were given the same component
 *     weights, and false if the fitted weights were used. With the weights held fixed, a search detects changes in the
 *     components' means and covariances
 */
public record SeriesFindings(
        Segmentation segmentation,
        List<ChangeInterval> intervals,
        Trend trend,
        double correlation,
        OptionalInt size,
        int draws,
        boolean withinComponents) {
    /** Makes an unmodifiable copy of the list of intervals. */
    public SeriesFindings {
        intervals = List.copyOf(intervals);
    }
}
