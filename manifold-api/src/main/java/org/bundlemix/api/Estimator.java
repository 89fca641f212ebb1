package org.bundlemix.api;

import org.bundlemix.api.internal.DefaultDescriptions;

/**
 * Fits a Gaussian mixture to a sample of points on a manifold. An estimator must be stateless: the same sample, frame
 * and seed always give the same fit.
 */
@FunctionalInterface
public interface Estimator {
    /**
     * Fits a mixture to the sample, with the covariances expressed in the given frame.
     *
     * @param seed the seed of every random choice that the estimator makes
     * @throws BadInputException if the sample cannot be fitted
     */
    Fit fit(Sample sample, Trivialization frame, long seed);

    /**
     * Returns whether this estimator clusters by {@link Sample#distances()}, which for contours are elastic distances.
     * If so, the report shows those distances; if not, it shows the geodesic distances between the registered points.
     * The default is false.
     */
    default boolean comparesObservations() {
        return false;
    }

    /**
     * Returns a description from which this estimator can be recreated, which is recorded in a result's provenance.
     * Return the estimator's spec if it has one. The default is {@code toString()} if the class overrides that method,
     * as a record does, and otherwise the class name.
     */
    default String describe() {
        return DefaultDescriptions.of(this);
    }
}
