/**
 * The laws that a manifold, a frame or an estimator must obey.
 *
 * <pre>{@code
 * Manifold manifold = Sphere.of(2);
 * Laws.of(manifold, manifold.claims(), Edition.THIRD).forEach(Law::check);
 * }</pre>
 *
 * <p>In JUnit, implement {@link org.bundlemix.testkit.ManifoldContract}, {@link org.bundlemix.testkit.TrivializationContract} or {@link org.bundlemix.testkit.EstimatorContract} instead. Each needs one factory method, and turns every law into a test.
 */
@NullMarked
package org.bundlemix.testkit;

import org.jspecify.annotations.NullMarked;
