package org.bundlemix.transport;

import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.GaussianMixture;

/**
 * A mixture that locally minimises Σ weight · MW2² to some others.
 *
 * @param mixture the barycentre
 * @param variance the value of that sum, with the weights scaled to sum to 1
 * @param diagnostics how the search went
 */
public record Barycenter(GaussianMixture mixture, double variance, Diagnostics diagnostics) {}
