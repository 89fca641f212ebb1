package org.bundlemix.study.compare;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The result of running one estimator on one random sample of a benchmark scenario.
 *
 * @param scenario the scenario's name
 * @param size the number of points that were fitted
 * @param estimator the estimator's name
 * @param seed the seed of both the sample and the fit
 * @param values the value of each measure that could be computed; empty if the trial failed
 * @param note for a failed trial, the cause of the failure. For a successful trial, the fit's warnings, or an empty
 *     string if it has none
 */
public record Trial(String scenario, int size, String estimator, long seed, Map<Measure, Double> values, String note) {
    /** Makes an unmodifiable copy of the map of values. */
    public Trial {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /**
     * Returns whether this trial failed, because the estimator or a measure threw an exception, or the fit exceeded the
     * time limit.
     */
    public boolean failed() {
        return values.isEmpty();
    }
}
