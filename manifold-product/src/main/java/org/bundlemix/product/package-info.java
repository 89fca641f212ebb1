/**
 * Products of manifolds, with a weight for each factor's squared distance.
 *
 * <pre>{@code
 * Product cylinder = Product.of(List.of(LieGroups.torus(1), LieGroups.euclidean(1)), new double[] {1, 4});
 * double distance = cylinder.distance(new double[] {0, 0}, new double[] {1, 0.5});
 * }</pre>
 */
@NullMarked
package org.bundlemix.product;

import org.jspecify.annotations.NullMarked;
