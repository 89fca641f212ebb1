package org.bundlemix.study;

import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;

/**
 * How one population was fitted.
 *
 * @param name its name
 * @param size the observations that were used
 * @param components the size of its mixture
 * @param outliers the observations in no component
 * @param diagnostics how the estimator's search went
 */
public record PopulationSummary(String name, int size, int components, int outliers, Diagnostics diagnostics) {
    /** Summarises a fit. */
    public static PopulationSummary of(String name, Fit fit) {
        return new PopulationSummary(
                name, fit.labels().length, fit.mixture().size(), fit.outliers(), fit.diagnostics());
    }
}
