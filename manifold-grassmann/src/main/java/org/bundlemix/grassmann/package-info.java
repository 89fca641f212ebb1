/**
 * Grassmann manifolds of subspaces, and axes, which are directions up to sign.
 *
 * <pre>{@code
 * Manifold axes = Grassmannians.axes(2);
 * double zero = axes.distance(new double[] {0, 0, 1}, new double[] {0, 0, -1});
 * }</pre>
 */
@NullMarked
package org.bundlemix.grassmann;

import org.jspecify.annotations.NullMarked;
