package org.bundlemix.lie;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;

/**
 * Lie groups with left-invariant metrics. A tangent vector is written as its coordinates in the left-invariant frame,
 * which is each group's default. Exp and log are the metric's, which for rigid motions are not the group's.
 */
public final class LieGroups {
    private LieGroups() {}

    /** Returns R^d. */
    public static Manifold euclidean(int dimension) {
        return new Euclidean(dimension);
    }

    /**
     * Returns the compositions of so many parts, under Aitchison's metric.
     *
     * @param zeros the share that a part of zero is given, or 0 to refuse such a part
     */
    public static Manifold simplex(int parts, double zeros) {
        return new Simplex(parts, zeros);
    }

    /** Returns the flat torus of d angles, in radians. */
    public static Manifold torus(int dimension) {
        return new Torus(dimension);
    }

    /**
     * Returns SO(3), whose distance is the angle of the relative rotation. A point is a matrix, row by row, and an
     * observation may also be a unit quaternion w, x, y, z. A tangent is an angular velocity in the body's axes.
     */
    public static Manifold so3() {
        return new Rotations(Rotations.Scalar.FIRST);
    }

    /**
     * Returns SE(2), with d² = angle² + weight · |shift|². A point is a 3 x 3 homogeneous matrix, row by row, and an
     * observation may also be its top two rows, or x, y, angle.
     */
    public static Manifold se2(double weight) {
        return new RigidMotions(new Torus(1), weight);
    }

    /**
     * Returns SE(3), with d² = angle² + weight · |shift|². A point is a 4 x 4 homogeneous matrix, row by row, and an
     * observation may also be its top three rows, or x, y, z and a unit quaternion w, x, y, z.
     */
    public static Manifold se3(double weight) {
        return new RigidMotions(so3(), weight);
    }

    /**
     * Returns the left-invariant frame of one of these groups.
     *
     * @throws BadInputException if the manifold is not one
     */
    public static Trivialization leftInvariant(Manifold group) {
        return new InvariantFrame(LieGroup.required(group), false);
    }

    /**
     * Returns the right-invariant frame of one of these groups.
     *
     * @throws BadInputException if the manifold is not one, or is of rigid motions, where that frame is not orthonormal
     */
    public static Trivialization rightInvariant(Manifold group) {
        return new InvariantFrame(LieGroup.required(group), true);
    }
}
