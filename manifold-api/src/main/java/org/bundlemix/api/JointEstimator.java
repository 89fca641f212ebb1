package org.bundlemix.api;

import java.util.List;

/**
 * An estimator that fits all populations together. It first learns a model from all of them, and then fits each given that
 * model. The model is stored with the mixtures, so that later populations, resamples and a cluster's executors use it too.
 */
public interface JointEstimator extends Estimator {
    /**
     * Learns what the populations have in common. It must treat them alike, whatever their order, or a test for change
     * is not exact. A test that deals the observations out again hands them over as one sample.
     *
     * @throws BadInputException if the samples cannot be fitted
     */
    PooledModel learn(List<Sample> samples, Trivialization frame, long seed);

    /**
     * Returns the estimator that fits one population given a model. Shares are compared across populations only if it keeps the
     * model's components in their order; see {@link MixtureSet#sharesComponents}.
     *
     * @throws BadInputException if the model is not one that {@link #learn} could have given
     */
    Estimator given(PooledModel model);

    /** Returns the most points of each of so many populations that {@link #learn} needs. A study draws them by its seed. */
    default int mostPointsEach(int populations) {
        return Integer.MAX_VALUE;
    }

    /** Fits one sample on its own. */
    @Override
    default Fit fit(Sample sample, Trivialization frame, long seed) {
        return given(learn(List.of(sample), frame, seed)).fit(sample, frame, seed);
    }
}
