package org.bundlemix.shape.internal;

import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Finds the rotation R nearest to a square matrix M, that is, the rotation that maximises tr R'M (Kabsch 1976). */
public final class NearestRotation {
    /**
     * The maximum number of Jacobi sweeps. They converge quadratically, so the limit should never be reached; if it is,
     * the general SVD is used instead.
     */
    private static final int MAX_SWEEPS = 30;

    private NearestRotation() {}

    public static double[][] to(double[][] m) {
        return switch (m.length) {
            case 2 -> inThePlane(m[0][0] + m[1][1], m[1][0] - m[0][1]);
            case 3 -> inSpace(m);
            default -> inAnyDimension(m);
        };
    }

    /** Returns whether an orthogonal matrix has determinant -1, and so includes a reflection. */
    static boolean isMirror(double[][] orthogonal) {
        return CommonOps_DDRM.det(new DMatrixRMaj(orthogonal)) < 0;
    }

    /**
     * Returns U V', where M = U Σ V' is the SVD. If that would be a reflection, the last right singular vector is
     * negated first.
     */
    static double[][] inAnyDimension(double[][] m) {
        int d = m.length;
        Matrices.Svd svd = Matrices.svd(m);
        double[][] right = svd.right().clone();
        if (isMirror(svd.left()) != isMirror(right)) {
            right[d - 1] = Vectors.scaled(right[d - 1], -1);
        }
        return Matrices.times(Matrices.transposed(svd.left(), d), right, d);
    }

    private static double[][] inThePlane(double cos, double sin) {
        double modulus = Math.sqrt(cos * cos + sin * sin);
        return modulus == 0
                ? new double[][] {{1, 0}, {0, 1}}
                : new double[][] {{cos / modulus, -sin / modulus}, {sin / modulus, cos / modulus}};
    }

    /**
     * Solves the 3 x 3 case by Jacobi rotations, which orthogonalise the rows of M and so leave Σ V'. The two largest
     * pairs of singular vectors determine the third, by a cross product.
     */
    private static double[][] inSpace(double[][] m) {
        double[][] v = {m[0].clone(), m[1].clone(), m[2].clone()};
        double[][] u = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        double negligible = 1e-32 * (dot(v[0], v[0]) + dot(v[1], v[1]) + dot(v[2], v[2]));
        int orthogonalPairs = 0;
        for (int iteration = 0; orthogonalPairs < 3 && iteration < 3 * MAX_SWEEPS; iteration++) {
            orthogonalPairs =
                    orthogonalised(v, u, iteration % 3, (iteration + 1) % 3, negligible) ? orthogonalPairs + 1 : 0;
        }
        double[] squares = {dot(v[0], v[0]), dot(v[1], v[1]), dot(v[2], v[2])};
        int smallest = squares[0] <= squares[1] && squares[0] <= squares[2] ? 0 : squares[1] <= squares[2] ? 1 : 2;
        int p = (smallest + 1) % 3;
        int q = (smallest + 2) % 3;
        if (orthogonalPairs < 3 || !(Math.min(squares[p], squares[q]) > 1e-20 * Math.max(squares[p], squares[q]))) {
            return inAnyDimension(m);
        }
        v[p] = Vectors.scaled(v[p], 1 / Math.sqrt(squares[p]));
        v[q] = Vectors.scaled(v[q], 1 / Math.sqrt(squares[q]));
        double[][] rotation = {new double[3], new double[3], new double[3]};
        for (int c = 0; c < 3; c++) {
            double third = v[p][(c + 1) % 3] * v[q][(c + 2) % 3] - v[p][(c + 2) % 3] * v[q][(c + 1) % 3];
            for (int r = 0; r < 3; r++) {
                rotation[r][c] = u[p][r] * v[p][c] + u[q][r] * v[q][c] + u[smallest][r] * third;
            }
        }
        return rotation;
    }

    /**
     * Returns true if rows {@code p} and {@code q} of {@code v} are already orthogonal. Otherwise applies the Jacobi
     * rotation that makes them so, to both {@code v} and {@code u}, and returns false.
     */
    private static boolean orthogonalised(double[][] v, double[][] u, int p, int q, double negligible) {
        double pp = dot(v[p], v[p]);
        double qq = dot(v[q], v[q]);
        double pq = dot(v[p], v[q]);
        if (pq * pq <= 1e-30 * pp * qq || pp <= negligible || qq <= negligible) {
            return true;
        }
        double half = (qq - pp) / 2;
        double tan = pq / (half + Math.copySign(Math.sqrt(half * half + pq * pq), half));
        double cos = 1 / Math.sqrt(1 + tan * tan);
        rotate(v[p], v[q], cos, cos * tan);
        rotate(u[p], u[q], cos, cos * tan);
        return false;
    }

    private static void rotate(double[] x, double[] y, double cos, double sin) {
        for (int c = 0; c < 3; c++) {
            double first = x[c];
            x[c] = cos * first - sin * y[c];
            y[c] = sin * first + cos * y[c];
        }
    }

    private static double dot(double[] x, double[] y) {
        return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
    }
}
