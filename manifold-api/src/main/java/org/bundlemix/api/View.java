package org.bundlemix.api;

/** One way of looking at how populations differ. All but the last are parts of their {@link Profiles}. */
public enum View {
    /** The mean of each coordinate. */
    MEANS,
    /** The share of each type, and of each region. */
    SHARES,
    /** The mean of each coordinate within each type. */
    STATES,
    /** The variances within each type, and in few dimensions the covariances. */
    SPREADS,
    /** The distances between the mixtures, under the study's metric. */
    MW2
}
