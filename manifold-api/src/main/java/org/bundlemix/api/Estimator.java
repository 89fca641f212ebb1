package org.bundlemix.api;

/** Fits a mixture to a sample. It holds no state: the same sample, frame and seed give the same fit. */
@FunctionalInterface
public interface Estimator {
    /**
     * Fits a mixture in the given frame.
     *
     * @throws BadInputException if the sample cannot be fitted
     */
    Fit fit(Sample sample, Trivialization frame, long seed);
}
