/**
 * Shape spaces of landmarks, triangles, closed contours and open curves.
 *
 * <pre>{@code
 * Landmarks shapes = Landmarks.of(4);
 * double[] square = shapes.toPoint(new double[] {0, 0, 1, 0, 1, 1, 0, 1});
 * double[] oblong = shapes.toPoint(new double[] {0, 0, 2, 0, 2, 1, 0, 1});
 * double distance = shapes.distance(square, oblong);
 * }</pre>
 *
 * <p>A shape is what remains of a figure when its position, size and rotation are ignored.
 */
@NullMarked
package org.bundlemix.shape;

import org.jspecify.annotations.NullMarked;
