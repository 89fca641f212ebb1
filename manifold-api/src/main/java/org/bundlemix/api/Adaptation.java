package org.bundlemix.api;

/**
 * Statistics that a manifold must learn from the pooled observations of all populations before it can convert
 * observations to points, such as the mean and standard deviation of each coordinate. An adaptation sees the data only
 * through the average of a per-observation {@link #summary}, so the data need not be in memory or on one machine.
 */
public interface Adaptation {
    /**
     * Returns one observation's summary statistics, which are averaged over all observations and passed to
     * {@link #settledOn}. The array must have the same length for every observation.
     *
     * @throws BadInputException if the observation is invalid; the observation is then left out of the average
     */
    double[] summary(double[] observation);

    /**
     * Returns the adapted manifold, whose spec records the learned statistics. The returned manifold may need a further
     * {@link Manifold#adaptation adaptation} of its own.
     *
     * @param meanSummary the average of {@link #summary} over all observations
     */
    Manifold settledOn(double[] meanSummary);
}
