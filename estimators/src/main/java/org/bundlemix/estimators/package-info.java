/**
 * Estimators that fit a Gaussian mixture to a sample on any manifold.
 *
 * <pre>{@code
 * Manifold sphere = Sphere.of(2);
 * Trivialization frame = Trivialization.parallel(sphere, sphere.origin());
 * Gaussian truth = Gaussian.of(sphere.origin(), Covariance.spherical(2, 0.01));
 * Sample sample = GaussianMixture.of(frame, truth).sample(200, 0);
 * Fit fit = ExpectationMaximization.upTo(3).fit(sample, frame, 0);
 * GaussianMixture mixture = fit.mixture();
 * }</pre>
 *
 * <p>Every estimator is immutable: a {@code with} method returns a changed copy.
 */
@NullMarked
package org.bundlemix.estimators;

import org.jspecify.annotations.NullMarked;
