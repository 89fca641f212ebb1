package org.bundlemix.inference;

/**
 * A candidate change in a series.
 *
 * @param index the 0-based index of the first item of the new segment
 * @param name that item's name
 * @param statistic the scaled energy distance between the two sides
 * @param pValue (1 + exceedances) / (1 + permutations)
 * @param significant whether the p-value is at most the significance level
 */
public record ChangePoint(int index, String name, double statistic, double pValue, boolean significant) {}
