package org.bundlemix.transport;

import org.bundlemix.api.internal.Tridiagonal;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The sum of a matrix's singular values, by the fastest route, with an estimate of its error. Its plain twin is the sum
 * of {@link Matrices#singularValues}.
 */
record NuclearNorm(double value, double error) {
    /** Takes a matrix of about unit size with no more rows than columns. */
    static NuclearNorm of(double[][] m) {
        return switch (m.length) {
            case 1 -> new NuclearNorm(Math.sqrt(Vectors.dot(m[0], m[0])), 0);
            case 2 -> new NuclearNorm(ofTwoRows(m[0], m[1]), 0);
            default ->
                m.length <= FewSingularValues.MOST_ROWS ? ofFewRows(m) : RootTrace.of(Tridiagonal.of(Matrices.gram(m)));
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

    private static NuclearNorm ofFewRows(double[][] m) {
        FewSingularValues few = FewSingularValues.of(m);
        return new NuclearNorm(few.sum(), few.error());
    }
}
