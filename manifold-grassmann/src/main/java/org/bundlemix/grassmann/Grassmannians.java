package org.bundlemix.grassmann;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.sphere.Sphere;

/**
 * Factory methods for manifolds of linear subspaces (Grassmannians). The distance between two subspaces is the
 * Euclidean norm of the vector of their principal angles, in radians.
 */
public final class Grassmannians {
    private Grassmannians() {}

    /**
     * Returns the Grassmannian of {@code p}-dimensional subspaces of R^n. An observation is an n x p matrix, given row
     * by row, whose columns span the subspace. The columns need not be orthonormal.
     *
     * @param n the dimension of the ambient space, at least 2
     * @param p the dimension of each subspace, from 1 to n - 1
     * @throws BadInputException if {@code n} or {@code p} is out of range
     */
    public static Manifold subspaces(int n, int p) {
        return new Grassmann(n, p);
    }

    /**
     * Returns the manifold of axial data (real projective space): unit vectors for which v and -v are the same point,
     * such as the directions of fibres or of geological fold axes.
     *
     * @param dimension the dimension of the manifold, which is one less than the number of coordinates: 2 for axes in
     *     3D space
     * @throws BadInputException if {@code dimension} is not from 1 to 1,000,000
     */
    public static Manifold axes(int dimension) {
        return new Axes(Sphere.of(dimension));
    }
}
