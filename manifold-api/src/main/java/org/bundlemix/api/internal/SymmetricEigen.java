package org.bundlemix.api.internal;

import java.util.Arrays;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Decomposes a symmetric matrix by Householder reflections and implicit QL steps (Golub and Van Loan, section 8.3), in
 * O(n³). Every inner loop runs along a row, so that it vectorises. Its plain twin is {@link Matrices#eigen}, whose vectors
 * may have other signs.
 */
public final class SymmetricEigen {
    private static final int MOST_STEPS_A_VALUE = 30;

    private final double[] diagonal;

    /** Entry i joins row i to row i + 1. */
    private final double[] beside;

    /** None where only the values are wanted. */
    private final double[][] vectors;

    private SymmetricEigen(Tridiagonal reduced, boolean withVectors) {
        diagonal = reduced.diagonal();
        beside = reduced.beside();
        vectors = withVectors ? reduced.turn() : new double[0][];
    }

    /** Returns the values in falling order, and leaves the matrix untouched. */
    public static Matrices.Eigen of(double[][] symmetric) {
        return of(symmetric, true);
    }

    /** Returns the same values, to the bit, without the work on the vectors. */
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
        double negligible = Math.ulp(0.25) * Math.max(Vectors.maxAbs(diagonal), Vectors.maxAbs(beside));
        int budget = MOST_STEPS_A_VALUE * n;
        for (int top = 0; top < n - 1; ) {
            int bottom = top;
            while (bottom < n - 1 && Math.abs(beside[bottom]) > negligible) {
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

    /** Chases the bulge of Wilkinson's shift from the bottom of an unreduced block to its top. */
    private void sweep(int top, int bottom) {
        double half = (diagonal[top + 1] - diagonal[top]) / 2;
        double square = beside[top] * beside[top];
        double shift = diagonal[top] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double pivot = diagonal[bottom] - shift;
        double sine = 1;
        double cosine = 1;
        double moved = 0;
        Loops loops = Loops.forPasses(4L * (bottom - top), vectors.length);
        for (int i = bottom - 1; i >= top; i--) {
            double bulge = sine * beside[i];
            double kept = cosine * beside[i];
            double radius = Math.sqrt(bulge * bulge + pivot * pivot);
            beside[i + 1] = radius;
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
        beside[top] = pivot;
        beside[bottom] = 0;
    }

    private Matrices.Eigen sorted(double scale) {
        int n = diagonal.length;
        double[] values = new double[n];
        double[][] rows = new double[n][];
        for (int i = 0; i < n; i++) {
            int place = i;
            for (; place > 0 && values[place - 1] < scale * diagonal[i]; place--) {
                values[place] = values[place - 1];
                rows[place] = rows[place - 1];
            }
            values[place] = scale * diagonal[i];
            rows[place] = vectors.length > 0 ? vectors[i] : new double[0];
        }
        return new Matrices.Eigen(values, rows);
    }
}
