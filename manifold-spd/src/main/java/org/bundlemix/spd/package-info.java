/**
 * Symmetric positive definite matrices, under the affine-invariant, log-Euclidean or log-Cholesky metric.
 *
 * <pre>{@code
 * Spd matrices = Spd.of(2, Spd.Metric.AFFINE_INVARIANT);
 * double distance = matrices.distance(new double[] {1, 0, 0, 1}, new double[] {2, 0.5, 0.5, 1});
 * }</pre>
 *
 * <p>A point holds the entries of a matrix, row by row.
 */
@NullMarked
package org.bundlemix.spd;

import org.jspecify.annotations.NullMarked;
