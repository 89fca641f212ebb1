package org.bundlemix.api;

import org.bundlemix.api.internal.DefaultDescriptions;

/**
 * Fits a Gaussian mixture to a sample of points on a manifold. An estimator must be stateless: the same sample, frame
 * and seed always give the same fit.
 */
@FunctionalInterface
public interface Estimator {
    /**
     * Fits a mixture to the sample, with the covariances expressed in the given frame (a choice of orthonormal basis at
     * each point).
     *
     * @param seed the seed of every random choice that the estimator makes
     * @throws BadInputException if the sample cannot be fitted
     */
    Fit fit(Sample sample, Trivialization frame, long seed);

    /**
     * Returns whether this estimator clusters the observations by their pairwise {@link Sample#distances()}. For
     * contours, those are elastic distances. If this method returns true, the HTML report shows those distances.
     * Otherwise the report shows the geodesic distances between the points after their alignment to a common template.
     * The default is false.
     */
    default boolean comparesObservations() {
        return false;
    }

    /**
     * Returns a text from which this estimator can be recreated. A result stores this text in its record of how it was
     * produced. An implementation should return the estimator's spec, such as {@code kmeans:k=3}, if it has one. The
     * default is {@code toString()} if the class overrides that method, as a Java record does, and otherwise the class
     * name.
     */
    default String describe() {
        return DefaultDescriptions.of(this);
    }
}
