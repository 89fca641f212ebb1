package org.bundlemix.transport;

import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.GaussianMixture;

/**
 * The result of a search by {@link Barycenters}: a mixture that locally minimises the weighted sum of its squared
 * mixture Wasserstein distances (MW2²) to the input mixtures.
 *
 * @param mixture the barycentre that was found
 * @param variance the Fréchet variance: the weighted sum of MW2² from the barycentre to the input mixtures, with their
 *     weights scaled to sum to 1
 * @param diagnostics whether the search converged, its number of iterations, and any warnings
 */
public record Barycenter(GaussianMixture mixture, double variance, Diagnostics diagnostics) {}
