package org.bundlemix.api;

/**
 * A step that learns statistics from the pooled observations of all populations, such as the mean and standard
 * deviation of each coordinate. Some manifolds need such statistics before they can convert observations to points. An
 * adaptation sees the data only through the average of a per-observation {@link #summary}, so the data need not be in
 * memory or on one machine.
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
     * Returns a manifold that converts observations to points with the statistics learned from {@code meanSummary}. Its
     * spec (plugin name and options) records those statistics. The returned manifold may need a further {@link
     * Manifold#adaptation adaptation} of its own.
     *
     * @param meanSummary the average of {@link #summary} over all observations
     */
    Manifold settledOn(double[] meanSummary);
}
