package org.bundlemix.api;

import org.bundlemix.api.internal.DefaultDescriptions;

/** Fits a mixture to a sample. It holds no state: the same sample, frame and seed give the same fit. */
@FunctionalInterface
public interface Estimator {
    /**
     * Fits a mixture in the given frame.
     *
     * @throws BadInputException if the sample cannot be fitted
     */
    Fit fit(Sample sample, Trivialization frame, long seed);

    /**
     * Returns whether it clusters by {@link Sample#distances()}, which for contours are the elastic ones. The report then
     * shows those, and otherwise the geodesic distances between the registered points. The default is false.
     */
    default boolean comparesObservations() {
        return false;
    }

    /**
     * Returns enough to make this estimator again, for the provenance: its spec, if it has one. The default is {@code
     * toString} where that is overridden, as in a record, and else the name of the class.
     */
    default String describe() {
        return DefaultDescriptions.of(this);
    }
}
