package org.bundlemix.api;

import java.util.List;

/**
 * An estimator that fits all populations jointly, in two stages. First it {@link #learn learns} a pooled model from all
 * the populations. Then it fits a mixture to each population, {@link #given given} that model. The model is stored with
 * the mixtures, so the same model is used for populations that are added later, for resampled data, and on every Spark
 * executor.
 */
public interface JointEstimator extends Estimator {
    /**
     * Learns a model of what several populations have in common, from one sample of each. An implementation must treat
     * the samples symmetrically, whatever their order. Otherwise, permutation tests for a change between populations
     * are not exact. When a test permutes observations between populations, it calls this method with all the
     * observations pooled in a single sample.
     *
     * @throws BadInputException if the samples cannot be fitted
     */
    PooledModel learn(List<Sample> samples, Trivialization frame, long seed);

    /**
     * Returns the estimator that fits a single population given a pooled model. A study compares mixing weights across
     * populations only if component k of every fitted mixture corresponds to component k of the pooled model; see
     * {@link MixtureSet#sharesComponents}.
     *
     * @throws BadInputException if the model is not one that {@link #learn} could have returned
     */
    Estimator given(PooledModel model);

    /**
     * Returns the maximum number of points that {@link #learn} needs from each population. If a population has more
     * points, a study passes {@code learn} a random subsample of this size, chosen with the study's seed. By default
     * there is no limit.
     *
     * @param populations the number of populations in the study
     */
    default int mostPointsEach(int populations) {
        return Integer.MAX_VALUE;
    }

    /**
     * Fits a mixture to a single sample. This method first {@link #learn learns} a model from that sample alone, and
     * then fits the sample with the estimator that {@link #given} returns for that model.
     */
    @Override
    default Fit fit(Sample sample, Trivialization frame, long seed) {
        return given(learn(List.of(sample), frame, seed)).fit(sample, frame, seed);
    }
}
