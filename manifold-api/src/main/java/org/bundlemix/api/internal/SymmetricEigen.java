package org.bundlemix.api.internal;

import java.util.Arrays;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The eigendecomposition of a symmetric matrix by Householder tridiagonalisation and implicit QL steps (Golub and Van
 * Loan, section 8.3), in O(n³). Every inner loop runs along a row, so that it vectorises. The reference implementation
 * is {@link Matrices#eigen}, whose eigenvectors may differ in sign.
 */
public final class SymmetricEigen {
    private static final int MAX_STEPS_PER_EIGENVALUE = 30;

    private final double[] diagonal;

    /** The off-diagonal of the tridiagonal matrix: entry i couples rows i and i + 1. */
    private final double[] offDiagonal;

    /** The eigenvectors as rows, or an empty array if only the eigenvalues are wanted. */
    private final double[][] vectors;

    private SymmetricEigen(Tridiagonal reduced, boolean withVectors) {
        diagonal = reduced.diagonal();
        offDiagonal = reduced.beside();
        vectors = withVectors ? reduced.orthogonalFactor() : new double[0][];
    }

    /**
     * Returns the eigendecomposition of a symmetric matrix, with the eigenvalues in decreasing order. The matrix is not
     * modified.
     */
    public static Matrices.Eigen of(double[][] symmetric) {
        return of(symmetric, true);
    }

    /**
     * Returns the eigenvalues in decreasing order, bit-identical to those of {@link #of(double[][])}, without computing
     * the eigenvectors.
     */
    public static double[] values(double[][] symmetric) {
        return of(symmetric, false).values();
    }

    private static Matrices.Eigen of(double[][] symmetric, boolean withVectors) {
        double largest = 0;
        for (double[] row : symmetric) {
            largest = Math.max(largest, Vectors.maxAbs(row));
        }
        if (!(largest >= Double.MIN_NORMAL && largest < Double.POSITIVE_INFINITY)) {
            return Matrices.eigen(symmetric);
        }
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        double[][] unit = new double[symmetric.length][];
        Arrays.setAll(unit, i -> Vectors.scaled(symmetric[i], 1 / scale));
        SymmetricEigen eigen = new SymmetricEigen(Tridiagonal.of(unit), withVectors);
        return eigen.diagonalise() ? eigen.sorted(scale) : Matrices.eigen(symmetric);
    }

    private boolean diagonalise() {
        int n = diagonal.length;
        double negligible = Math.ulp(0.25) * Math.max(Vectors.maxAbs(diagonal), Vectors.maxAbs(offDiagonal));
        int budget = MAX_STEPS_PER_EIGENVALUE * n;
        for (int top = 0; top < n - 1; ) {
            int bottom = top;
            while (bottom < n - 1 && Math.abs(offDiagonal[bottom]) > negligible) {
                bottom++;
            }
            if (bottom == top) {
                top++;
            } else if (budget-- == 0) {
                return false;
            } else {
                sweep(top, bottom);
            }
        }
        return Vectors.isFinite(diagonal);
    }

    /**
     * Performs one implicit QL step with Wilkinson's shift, chasing the bulge from the bottom of an unreduced block to
     * its top.
     */
    private void sweep(int top, int bottom) {
        double half = (diagonal[top + 1] - diagonal[top]) / 2;
        double square = offDiagonal[top] * offDiagonal[top];
        double shift = diagonal[top] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double pivot = diagonal[bottom] - shift;
        double sine = 1;
        double cosine = 1;
        double moved = 0;
        Loops loops = Loops.forPasses(4L * (bottom - top), vectors.length);
        for (int i = bottom - 1; i >= top; i--) {
            double bulge = sine * offDiagonal[i];
            double kept = cosine * offDiagonal[i];
            double radius = Math.sqrt(bulge * bulge + pivot * pivot);
            offDiagonal[i + 1] = radius;
            sine = bulge / radius;
            cosine = pivot / radius;
            double lower = diagonal[i + 1] - moved;
            double gap = (diagonal[i] - lower) * sine + 2 * cosine * kept;
            moved = sine * gap;
            diagonal[i + 1] = lower + moved;
            pivot = cosine * gap - kept;
            if (vectors.length > 0) {
                loops.rotate(vectors[i], vectors[i + 1], cosine, sine);
            }
        }
        diagonal[top] -= moved;
        offDiagonal[top] = pivot;
        offDiagonal[bottom] = 0;
    }

    private Matrices.Eigen sorted(double scale) {
        int n = diagonal.length;
        double[] values = new double[n];
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            int position = i;
            for (; position > 0 && values[position - 1] < scale * diagonal[i]; position--) {
                values[position] = values[position - 1];
                rows[position] = rows[position - 1];
            }
            values[position] = scale * diagonal[i];
            rows[position] = vectors.length > 0 ? vectors[i] : new double[0];
        }
        return new Matrices.Eigen(values, rows);
    }
}
