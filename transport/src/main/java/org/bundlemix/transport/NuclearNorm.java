package org.bundlemix.transport;

import org.bundlemix.api.internal.Tridiagonal;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The sum of a matrix's singular values, by the fastest route, with an estimate of its error. Its plain twin is the sum
 * of {@link Matrices#singularValues}.
 */
record NuclearNorm(double value, double error) {
    /** From here on the quadrature is faster than the eigenvalues. */
    private static final int MANY_ROWS = 12;

    /** Takes a matrix of about unit size with no more rows than columns. */
    static NuclearNorm of(double[][] m) {
        return switch (m.length) {
            case 1 -> new NuclearNorm(Math.sqrt(Vectors.dot(m[0], m[0])), 0);
            case 2 -> new NuclearNorm(ofTwoRows(m[0], m[1]), 0);
            default -> m.length < MANY_ROWS ? ofGram(m) : RootTrace.of(Tridiagonal.of(Matrices.gram(m)));
        };
    }

    /** (σ1 + σ2)² = σ1² + σ2² + 2 σ1 σ2, and σ1 σ2 is the area that the rows span. */
    private static double ofTwoRows(double[] p, double[] q) {
        double pp = Vectors.dot(p, p);
        double along = pp < Double.MIN_NORMAL ? 0 : Vectors.dot(p, q) / pp;
        double height = 0;
        for (int i = 0; i < p.length; i++) {
            height += (q[i] - along * p[i]) * (q[i] - along * p[i]);
        }
        return Math.sqrt(pp + Vectors.dot(q, q) + 2 * Math.sqrt(pp * height));
    }

    /** The eigenvalues of M M' are the σ², each with an absolute error δ that costs σ about δ / 2σ, or √δ near zero. */
    private static NuclearNorm ofGram(double[][] m) {
        double[] squares = Eigenvalues.of(Matrices.gram(m));
        if (squares.length == 0) {
            return new NuclearNorm(0, Double.POSITIVE_INFINITY);
        }
        double delta = Math.ulp(1.0) * Vectors.maxAbs(squares) + Double.MIN_NORMAL;
        double sum = 0;
        double error = 0;
        for (double square : squares) {
            double sigma = Math.sqrt(Math.max(0, square));
            sum += sigma;
            error += delta / Math.max(2 * sigma, Math.sqrt(delta));
        }
        return new NuclearNorm(sum, error);
    }
}
