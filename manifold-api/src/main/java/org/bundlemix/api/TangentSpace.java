package org.bundlemix.api;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Vectors;

/**
 * The tangent space at one point. A geometry chooses how its tangent vectors are written, as long as they add and scale
 * as arrays do. Every array that a method returns is new.
 *
 * <p>The {@link Basis} is any orthonormal one that the point alone determines; it need not vary continuously. Stored
 * covariances are coordinates in it, so it must never change once files exist.
 */
public interface TangentSpace extends Basis {
    /** Returns where the geodesic with this velocity is at time 1. */
    double[] exp(double[] vector);

    /**
     * Returns the velocity of a shortest geodesic that reaches the point at time 1.
     *
     * @throws BadInputException if the point is on the cut locus and the geometry cannot choose a direction
     */
    double[] log(double[] point);

    /** Returns the metric's inner product. */
    double inner(double[] u, double[] v);

    /**
     * Returns parallel transport along the shortest geodesic from here to a point. A geometry that offers it gets the
     * {@code parallel} frame.
     *
     * @throws BadInputException if the point is on the cut locus
     */
    default Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        return Optional.empty();
    }

    /**
     * Writes the coordinates of the logs of a block of points, in this space's basis. A geometry overrides it only to be faster, with loops that
     * allocate nothing. A point on the cut locus gets NaN.
     *
     * @param points a row for each of a point's values, with an entry for each point
     * @param coordinates a row for each axis, with at least as many entries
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
