package org.bundlemix.api;

/**
 * A family of features on which populations are compared, such as means or cluster proportions. Every family except
 * {@link #MW2} is a set of columns in {@link Profiles}, the table of features that has one row for each population.
 */
public enum View {
    /** The mean of each coordinate over all of a population's observations. */
    MEANS,
    /**
     * The proportion of a population's observations in each cluster. This covers both the main clusters ("types") and
     * the small clusters ("regions") that are merged to form them.
     */
    SHARES,
    /**
     * Means within types: the mean of each coordinate within each cluster of observations, such as a marker's mean
     * within each cell type.
     */
    STATES,
    /** The variance of each coordinate within each type (cluster) and, in low dimensions, the covariances too. */
    SPREADS,
    /**
     * The distances between the populations' fitted mixtures under the study's metric, which by default is the mixture
     * Wasserstein distance MW2.
     */
    MW2
}
