package org.bundlemix.api;

import java.util.List;

/**
 * An estimator that fits all populations jointly, in two stages: it {@link #learn learns} a pooled model from all the
 * populations, and then fits each population {@link #given given} that model. The model is stored with the mixtures, so
 * that populations added later, resampled data and Spark executors all use the same model.
 */
public interface JointEstimator extends Estimator {
    /**
     * Learns a pooled model of what the populations have in common. The method must treat the samples symmetrically,
     * whatever their order, or permutation tests for change are not exact. A test that permutes observations between
     * populations passes all the observations as a single sample.
     *
     * @throws BadInputException if the samples cannot be fitted
     */
    PooledModel learn(List<Sample> samples, Trivialization frame, long seed);

    /**
     * Returns the estimator that fits a single population given a pooled model. Component weights are compared across
     * populations only if the returned estimator keeps the model's components in the model's order; see
     * {@link MixtureSet#sharesComponents}.
     *
     * @throws BadInputException if the model is not one that {@link #learn} could have returned
     */
    Estimator given(PooledModel model);

    /**
     * Returns the maximum number of points that {@link #learn} needs from each population. A study subsamples larger
     * populations to this size, using its seed. By default there is no limit.
     *
     * @param populations the number of populations in the study
     */
    default int mostPointsEach(int populations) {
        return Integer.MAX_VALUE;
    }

    /**
     * Fits a single sample, by learning the pooled model from that sample alone and then fitting the sample given the
     * model.
     */
    @Override
    default Fit fit(Sample sample, Trivialization frame, long seed) {
        return given(learn(List.of(sample), frame, seed)).fit(sample, frame, seed);
    }
}
