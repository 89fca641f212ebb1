package org.bundlemix.lie;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;

/**
 * Factory methods for Lie groups with left-invariant metrics. A tangent vector is stored as its coordinates in the
 * left-invariant frame, which is each group's default frame. The exponential and logarithm are the Riemannian ones,
 * which for rigid motions differ from the group exponential and logarithm.
 */
public final class LieGroups {
    private LieGroups() {}

    /**
     * Returns Euclidean space with {@code dimension} coordinates.
     *
     * @throws BadInputException if {@code dimension} is not from 1 to 1,000,000
     */
    public static Manifold euclidean(int dimension) {
        return new Euclidean(dimension);
    }

    /**
     * Returns the simplex of compositional data, under Aitchison's metric. An observation lists the amount of each part
     * (constituent) of a whole, in any unit. The amounts are normalised to sum to 1.
     *
     * @param parts the number of parts in a composition, at least 2
     * @param zeros the small proportion to substitute for any amount that is zero; pass 0 to reject observations that
     *     contain a zero
     * @throws BadInputException if {@code parts} is out of range, or {@code zeros} is negative or not below 1 / (parts
     *     - 1)
     */
    public static Manifold simplex(int parts, double zeros) {
        return new Simplex(parts, zeros);
    }

    /**
     * Returns the flat torus whose points consist of {@code dimension} angles, in radians and modulo 2π.
     *
     * @throws BadInputException if {@code dimension} is not from 1 to 1,000,000
     */
    public static Manifold torus(int dimension) {
        return new Torus(dimension);
    }

    /**
     * Returns SO(3), the rotations of 3D space, where the distance is the angle of the relative rotation in radians. A
     * point is a 3 x 3 matrix, row by row; an observation may also be a unit quaternion w, x, y, z. A tangent vector is
     * an angular velocity expressed in the axes of the rotating body.
     */
    public static Manifold so3() {
        return new Rotations(Rotations.Scalar.FIRST);
    }

    /**
     * Returns SE(2), the rigid motions of the plane, with squared distance angle² + weight · |translation|². A point is
     * a 3 x 3 homogeneous matrix, row by row. An observation may be that whole matrix, its top two rows, or the three
     * values x, y and angle (in radians).
     *
     * @param weight the weight of the squared translation, relative to the squared angle in radians
     * @throws BadInputException if {@code weight} is not positive and finite
     */
    public static Manifold se2(double weight) {
        return new RigidMotions(new Torus(1), weight);
    }

    /**
     * Returns SE(3), the rigid motions of 3D space, with squared distance angle² + weight · |translation|². A point is
     * a 4 x 4 homogeneous matrix, row by row. An observation may be that whole matrix, its top three rows, or a
     * position x, y, z followed by a unit quaternion w, x, y, z.
     *
     * @param weight the weight of the squared translation, relative to the squared angle in radians
     * @throws BadInputException if {@code weight} is not positive and finite
     */
    public static Manifold se3(double weight) {
        return new RigidMotions(so3(), weight);
    }

    /**
     * Returns the left-invariant frame of a Lie group: the basis at the identity, moved to each point by left
     * translation.
     *
     * @throws BadInputException if {@code group} is not one of the manifolds that {@code LieGroups} creates
     */
    public static Trivialization leftInvariant(Manifold group) {
        return new InvariantFrame(LieGroup.required(group), false);
    }

    /**
     * Returns the right-invariant frame of a Lie group: the basis at the identity, moved to each point by right
     * translation.
     *
     * @throws BadInputException if {@code group} is not one of the manifolds that {@code LieGroups} creates, or is
     *     SE(2) or SE(3), whose right-invariant frame is not orthonormal
     */
    public static Trivialization rightInvariant(Manifold group) {
        return new InvariantFrame(LieGroup.required(group), true);
    }
}
