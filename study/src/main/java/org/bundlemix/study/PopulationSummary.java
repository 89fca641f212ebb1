package org.bundlemix.study;

import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;

/**
 * A summary of the mixture fit to one population.
 *
 * @param name the population's name
 * @param size the number of observations that were fitted
 * @param components the number of components in the fitted mixture
 * @param outliers the number of observations that were assigned to no component
 * @param diagnostics the estimator's convergence status and warnings
 */
public record PopulationSummary(String name, int size, int components, int outliers, Diagnostics diagnostics) {
    /** Returns the summary of {@code fit} for the population called {@code name}. */
    public static PopulationSummary of(String name, Fit fit) {
        return new PopulationSummary(
                name, fit.labels().length, fit.mixture().size(), fit.outliers(), fit.diagnostics());
    }
}
