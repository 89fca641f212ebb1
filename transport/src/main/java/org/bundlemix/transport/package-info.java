/**
 * Optimal transport between Gaussian mixtures: the mixture Wasserstein distance (MW2), plans, maps, geodesics and barycentres.
 *
 * <pre>{@code
 * Manifold sphere = Sphere.of(2);
 * Trivialization frame = Trivialization.parallel(sphere, sphere.origin());
 * Covariance spread = Covariance.spherical(2, 0.01);
 * GaussianMixture from = GaussianMixture.of(frame, Gaussian.of(new double[] {1, 0, 0}, spread));
 * GaussianMixture to = GaussianMixture.of(frame, Gaussian.of(new double[] {0, 1, 0}, spread));
 * MixturePlan plan = MixtureWasserstein.plan(from, to);
 * double distance = plan.distance();
 * GaussianMixture halfway = plan.interpolate(0.5);
 * }</pre>
 */
@NullMarked
package org.bundlemix.transport;

import org.jspecify.annotations.NullMarked;
