/**
 * The plugin interfaces, the value types, and the registry of plugins.
 *
 * <pre>{@code
 * Manifold sphere = Plugins.installed().manifold("sphere:dim=2");
 * Trivialization frame = Trivialization.parallel(sphere, sphere.origin());
 * Gaussian north = Gaussian.of(new double[] {0, 0, 1}, Covariance.spherical(2, 0.01));
 * Sample sample = GaussianMixture.of(frame, north).sample(100, 0);
 * double[] mean = sample.mean().point();
 * }</pre>
 *
 * <p>A {@link org.bundlemix.api.Manifold} is a geometry, and a {@link org.bundlemix.api.Trivialization} is a moving frame on it. A {@link org.bundlemix.api.Population} holds raw observations, and a {@link org.bundlemix.api.Sample} holds them as points. An {@link org.bundlemix.api.Estimator} fits a {@link org.bundlemix.api.GaussianMixture} to a sample.
 *
 * <p>Points and vectors are flat arrays. No method changes an array that it is given, and all value types are immutable.
 */
@NullMarked
package org.bundlemix.api;

import org.jspecify.annotations.NullMarked;
