package org.bundlemix.lie;

import java.util.List;
import org.bundlemix.api.kit.Angles;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Arithmetic on rotations of 3D space, and conversions between matrices (row by row), unit quaternions (w, x, y, z) and
 * rotation vectors.
 */
final class Turns {
    private Turns() {}

    static double[] ofQuaternion(double w, double x, double y, double z) {
        return new double[] {
            1 - 2 * (y * y + z * z),
            2 * (x * y - w * z),
            2 * (x * z + w * y),
            2 * (x * y + w * z),
            1 - 2 * (x * x + z * z),
            2 * (y * z - w * x),
            2 * (x * z - w * y),
            2 * (y * z + w * x),
            1 - 2 * (x * x + y * y)
        };
    }

    static double[] ofVector(double[] v) {
        double angle = Vectors.norm(v);
        double scale = angle == 0 ? 0 : Math.sin(angle / 2) / angle;
        return ofQuaternion(Math.cos(angle / 2), scale * v[0], scale * v[1], scale * v[2]);
    }

    static double[] toVector(double[] r) {
        double[] q = alongQuaternion(r);
        double[] axis = {q[1], q[2], q[3]};
        double sine = Vectors.norm(axis);
        return sine == 0 ? axis : Vectors.scaled(axis, (q[0] < 0 ? -2 : 2) * Angles.of(sine, Math.abs(q[0])) / sine);
    }

    static double[] toQuaternion(double[] r) {
        return Vectors.unit(alongQuaternion(r));
    }

    /**
     * Returns a multiple of the rotation's unit quaternion q: the longest row of the matrix 4 q q'. Choosing the
     * longest row keeps the axis and its sign accurate even for angles near π.
     */
    private static double[] alongQuaternion(double[] r) {
        double[][] outer = {
            {1 + r[0] + r[4] + r[8], r[7] - r[5], r[2] - r[6], r[3] - r[1]},
            {r[7] - r[5], 1 + r[0] - r[4] - r[8], r[1] + r[3], r[2] + r[6]},
            {r[2] - r[6], r[1] + r[3], 1 - r[0] + r[4] - r[8], r[5] + r[7]},
            {r[3] - r[1], r[2] + r[6], r[5] + r[7], 1 - r[0] - r[4] + r[8]}
        };
        return outer[Vectors.argMax(new double[] {outer[0][0], outer[1][1], outer[2][2], outer[3][3]})];
    }

    /** Returns the matrix product A B. */
    static double[] times(double[] a, double[] b) {
        double[] product = new double[9];
        for (int i = 0; i < 9; i += 3) {
            for (int j = 0; j < 3; j++) {
                product[i + j] = a[i] * b[j] + a[i + 1] * b[3 + j] + a[i + 2] * b[6 + j];
            }
        }
        return product;
    }

    static double[] inverse(double[] r) {
        return new double[] {r[0], r[3], r[6], r[1], r[4], r[7], r[2], r[5], r[8]};
    }

    static double[] apply(double[] r, double[] v) {
        return Matrices.apply(Matrices.rows(r, 3), v);
    }

    static double determinant(double[] m) {
        return CommonOps_DDRM.det(DMatrixRMaj.wrap(3, 3, m.clone()));
    }

    /** Returns the rotation matrix nearest to a 3 x 3 matrix, in the Frobenius norm. */
    static double[] nearest(double[] m) {
        Matrices.Svd svd = Matrices.svd(Matrices.rows(m, 3));
        double[][] right = svd.right();
        right[2] = Vectors.scaled(
                right[2],
                Math.signum(
                        determinant(Vectors.join(List.of(svd.left()))) * determinant(Vectors.join(List.of(right)))));
        return Vectors.join(List.of(Matrices.times(Matrices.transposed(svd.left(), 3), right, 3)));
    }
}
