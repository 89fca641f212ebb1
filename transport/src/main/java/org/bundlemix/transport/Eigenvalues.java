package org.bundlemix.transport;

import org.bundlemix.api.internal.Matrices;
import org.bundlemix.api.internal.Vectors;

/** The eigenvalues of a symmetric matrix of about unit size. Its plain twin is {@link Matrices#eigen}. */
final class Eigenvalues {
    private Eigenvalues() {}

    /** Overwrites the lower triangle that it reads. Returns the values unsorted, or none if they did not converge. */
    static double[] of(double[][] lower) {
        int n = lower.length;
        double[] diagonal = new double[n];
        double[] squares = new double[n];
        tridiagonalise(lower, diagonal, squares);
        return diagonalise(diagonal, squares) ? diagonal : new double[0];
    }

    /** Householder reflections from the last row up. {@code squares[i]} is the squared entry that joins i to i + 1. */
    private static void tridiagonalise(double[][] a, double[] diagonal, double[] squares) {
        double[] w = new double[a.length];
        for (int m = a.length - 1; m > 0; m--) {
            double[] v = a[m];
            diagonal[m] = v[m];
            double norm = dot(v, v, m);
            squares[m - 1] = norm;
            if (m == 1 || norm < 1e-280) {
                continue;
            }
            double length = Math.copySign(Math.sqrt(norm), v[m - 1]);
            v[m - 1] += length;
            double beta = 1 / (length * v[m - 1]);
            multiply(a, v, w, m);
            double half = beta * dot(v, w, m) / 2;
            for (int i = 0; i < m; i++) {
                w[i] = beta * (w[i] - half * v[i]);
            }
            for (int i = 0; i < m; i++) {
                subtract(a[i], v[i], w, w[i], v, i + 1);
            }
        }
        diagonal[0] = a[0][0];
    }

    /** Sets w to A v for the leading m x m block, two rows at a time. */
    private static void multiply(double[][] a, double[] v, double[] w, int m) {
        int i = m & 1;
        w[0] = a[0][0] * v[0];
        for (; i < m; i += 2) {
            double[] p = a[i];
            double[] q = a[i + 1];
            double vp = v[i];
            double vq = v[i + 1];
            double sumP = p[i] * vp + q[i] * vq;
            double sumQ = q[i] * vp + q[i + 1] * vq;
            for (int j = 0; j < i; j++) {
                sumP += p[j] * v[j];
                sumQ += q[j] * v[j];
                w[j] += p[j] * vp + q[j] * vq;
            }
            w[i] = sumP;
            w[i + 1] = sumQ;
        }
    }

    private static void subtract(double[] row, double s, double[] x, double t, double[] y, int count) {
        for (int j = 0; j < count; j++) {
            row[j] -= s * x[j] + t * y[j];
        }
    }

    private static double dot(double[] x, double[] y, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** QL steps with Wilkinson's shift, in the form of Pal, Walker and Kahan that takes no square root in its loop. */
    static boolean diagonalise(double[] d, double[] squares) {
        int n = d.length;
        double negligible = Math.pow(Math.ulp(1.0) * Vectors.maxAbs(d) / 4, 2);
        int budget = 30 * n;
        for (int top = 0; top < n - 1; ) {
            int bottom = top;
            while (bottom < n - 1 && squares[bottom] > negligible) {
                bottom++;
            }
            if (bottom == top) {
                top++;
            } else if (budget-- == 0) {
                return false;
            } else {
                double half = (d[top + 1] - d[top]) / 2;
                double root = Math.copySign(Math.sqrt(half * half + squares[top]), half);
                sweep(d, squares, top, bottom, d[top] - squares[top] / (half + root));
            }
        }
        return Vectors.isFinite(d);
    }

    private static void sweep(double[] d, double[] squares, int top, int bottom, double shift) {
        double cos2 = 1;
        double sin2 = 0;
        double gamma = d[bottom] - shift;
        double pivot = gamma * gamma;
        for (int i = bottom - 1; i >= top; i--) {
            double off = squares[i];
            double radius = pivot + off;
            squares[i + 1] = sin2 * radius;
            // The two divisions do not wait for each other.
            double inverse = 1 / radius;
            double secant2 = radius / pivot;
            double previousCos2 = cos2;
            cos2 = pivot * inverse;
            sin2 = off * inverse;
            double next = cos2 * (d[i] - shift) - sin2 * gamma;
            d[i + 1] = gamma + d[i] - next;
            gamma = next;
            pivot = pivot > 1e-280 ? gamma * gamma * secant2 : previousCos2 * off;
        }
        squares[top] = sin2 * pivot;
        d[top] = shift + gamma;
    }
}
