package org.bundlemix.inference;

/**
 * A candidate change point in a series, with the result of its permutation test.
 *
 * @param index the 0-based index of the first item of the new segment
 * @param name the name of the first item of the new segment
 * @param statistic the scaled energy distance between the items before and after the change point
 * @param pValue the permutation p-value, (1 + b) / (1 + m), where b of the m permutations gave a statistic at least as
 *     large as the observed one
 * @param significant whether the p-value is at most the significance level
 */
public record ChangePoint(int index, String name, double statistic, double pValue, boolean significant) {}
