/**
 * The unit sphere in any dimension.
 *
 * <pre>{@code
 * Sphere sphere = Sphere.of(2);
 * double quarterTurn = sphere.distance(new double[] {1, 0, 0}, new double[] {0, 1, 0});
 * }</pre>
 */
@NullMarked
package org.bundlemix.sphere;

import org.jspecify.annotations.NullMarked;
