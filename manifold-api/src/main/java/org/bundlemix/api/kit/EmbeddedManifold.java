package org.bundlemix.api.kit;

import java.util.function.ToDoubleFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.EmbeddedTangents;

/**
 * A submanifold of Euclidean space for which only the exponential map is known in closed form. An implementation
 * supplies the exponential map, the projection onto each tangent space and, optionally, the metric. From those, this
 * interface derives the Riemannian logarithm (by geodesic shooting), the distance, an orthonormal basis, parallel
 * transport (by numerical integration) and the frame named {@code projected}. That frame projects the basis at a
 * reference point onto every other tangent space.
 */
public interface EmbeddedManifold extends Manifold {
    /**
     * Applies the exponential map: returns the point reached at time 1 by the geodesic that leaves {@code base} with
     * the tangent velocity {@code vector}.
     */
    double[] exp(double[] base, double[] vector);

    /**
     * Projects a vector of the ambient space onto the tangent space at {@code base}. The projection must be linear, and
     * must leave tangent vectors unchanged.
     */
    double[] tangentPart(double[] base, double[] ambient);

    /**
     * Returns the Riemannian inner product of the tangent vectors {@code u} and {@code v} at {@code base}. The default
     * is the Euclidean dot product.
     */
    default double inner(double[] base, double[] u, double[] v) {
        return Vectors.dot(u, v);
    }

    /** Returns the geodesic distance, computed as the norm of the Riemannian logarithm of {@code y} at {@code x}. */
    @Override
    default double distance(double[] x, double[] y) {
        return distanceFrom(x).applyAsDouble(y);
    }

    @Override
    default ToDoubleFunction<double[]> distanceFrom(double[] base) {
        TangentSpace space = at(base);
        return point -> {
            double[] log = space.log(point);
            return Math.sqrt(space.inner(log, log));
        };
    }

    /**
     * Returns the tangent space at {@code base}, whose Riemannian logarithm is computed numerically.
     *
     * <p>The logarithm is found by Gauss-Newton shooting, starting from the straight line between the two points, to an
     * accuracy of about 1e-13. For a distant point the geodesic found may not be the shortest, and if none is found,
     * {@code log} throws {@link BadInputException}. The basis comes from pivoted Gram-Schmidt orthogonalisation of the
     * coordinate axes, projected onto the tangent space.
     */
    @Override
    default TangentSpace at(double[] base) {
        return new EmbeddedTangents(this, base.clone());
    }

    @Override
    default String defaultFrame() {
        return "projected";
    }
}
