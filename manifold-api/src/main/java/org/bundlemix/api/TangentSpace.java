package org.bundlemix.api;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The tangent space at one point. A geometry chooses how its tangent vectors are written, as long as they add and scale
 * as arrays do. Every method returns a new array.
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
}
