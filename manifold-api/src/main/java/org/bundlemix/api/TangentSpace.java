package org.bundlemix.api;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Vectors;

/**
 * The tangent space of a manifold at one base point, with the exponential map, the Riemannian logarithm and the metric.
 * A manifold may represent tangent vectors by any arrays, provided that vectors are added and scaled element by
 * element. Every method must return a new array.
 *
 * <p>A tangent space is also a {@link Basis}. This may be any orthonormal basis that is determined by the base point
 * alone, and it need not vary continuously with the point. Saved covariances are expressed in this basis, so a plugin
 * must never change the basis once users have saved mixtures.
 */
public interface TangentSpace extends Basis {
    /**
     * Applies the exponential map: returns the point reached at time 1 by the geodesic that leaves the base point with
     * velocity {@code vector}.
     */
    double[] exp(double[] vector);

    /**
     * Applies the Riemannian logarithm: returns the initial velocity of a shortest geodesic from the base point that
     * reaches {@code point} at time 1.
     *
     * @throws BadInputException if {@code point} is on the cut locus and the manifold cannot choose among the shortest
     *     geodesics
     */
    double[] log(double[] point);

    /** Returns the Riemannian inner product of two tangent vectors at the base point. */
    double inner(double[] u, double[] v);

    /**
     * Returns the map that parallel-transports tangent vectors along the shortest geodesic from the base point to
     * {@code point}. The default is empty, meaning that transport is not implemented. The frame (choice of basis at
     * each point) named {@code parallel} is available only if transport is implemented.
     *
     * @throws BadInputException if {@code point} is on the cut locus of the base point
     */
    default Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        return Optional.empty();
    }

    /**
     * Computes the Riemannian logarithms of a block of points, and writes their coordinates in this tangent space's
     * basis. A point on the cut locus gets NaN coordinates. Override this method only for speed, with loops that
     * allocate nothing.
     *
     * @param points the input, with one point per column: {@code points[j][i]} is value j of point i
     * @param coordinates the output, in which {@code coordinates[k][i]} receives coordinate k of point i; the rows may
     *     be longer than the number of points
     */
    default void logs(double[][] points, double[][] coordinates) {
        for (int i = 0; i < points[0].length; i++) {
            double[] point = new double[points.length];
            for (int j = 0; j < point.length; j++) {
                point[j] = points[j][i];
            }
            double[] own;
            try {
                own = coordinates(log(point));
            } catch (BadInputException onCutLocus) {
                own = Vectors.filled(coordinates.length, Double.NaN);
            }
            for (int axis = 0; axis < coordinates.length; axis++) {
                coordinates[axis][i] = own[axis];
            }
        }
    }
}
