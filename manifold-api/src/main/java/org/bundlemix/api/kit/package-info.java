/**
 * Helpers for writing a plugin: array arithmetic, argument checks, ready-made tangent spaces, pictures and parallel loops.
 *
 * <pre>{@code
 * double[] x = Vectors.unit(Checks.finite("the direction", new double[] {3, 4}));
 * double[] y = {0, 1};
 * double[] tangentPart = Vectors.sum(y, -Vectors.dot(x, y), x);
 * }</pre>
 *
 * <p>The built-in geometries use only this package and {@link org.bundlemix.api}.
 */
@NullMarked
package org.bundlemix.api.kit;

import org.jspecify.annotations.NullMarked;
