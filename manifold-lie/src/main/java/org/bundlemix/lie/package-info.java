/**
 * Lie groups under left-invariant metrics: Euclidean space, tori, compositions, rotations and rigid motions.
 *
 * <pre>{@code
 * Manifold rotations = LieGroups.so3();
 * double[] halfTurn = rotations.toPoint(new double[] {0, 1, 0, 0});
 * double angle = rotations.distance(rotations.origin(), halfTurn);
 * }</pre>
 *
 * <p>The example converts a quaternion (w, x, y, z) to a point, which is a rotation matrix.
 */
@NullMarked
package org.bundlemix.lie;

import org.jspecify.annotations.NullMarked;
