package org.bundlemix.study;

/**
 * An estimate of how much of the distance between populations is due to sampling noise alone.
 *
 * @param floor the root mean square distance expected between two samples from one distribution, when those samples are
 *     as large as the study's populations
 * @param share the square of {@code floor} divided by the mean squared distance between the study's populations, capped
 *     at 1
 */
public record NoiseFloor(double floor, double share) {}
