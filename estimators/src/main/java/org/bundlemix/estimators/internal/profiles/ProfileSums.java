package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.List;

/**
 * All that a profile needs of one population.
 *
 * @param size its observations that have any weight
 * @param independence the effective number of its units over that of its observations
 * @param regions the weight in each
 */
public record ProfileSums(int size, double independence, Moments all, List<Moments> types, double[] regions)
        implements Serializable {}
