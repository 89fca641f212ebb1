package org.bundlemix.transport;

import org.bundlemix.api.internal.Tridiagonal;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The nuclear norm of a matrix (the sum of its singular values), computed by the fastest method for its size, with an
 * estimate of the error. The simple, slower equivalent is the sum of {@link Matrices#singularValues}.
 */
record NuclearNorm(double value, double error) {
    /** Returns the nuclear norm of {@code m}, which must have a norm of about 1 and no more rows than columns. */
    static NuclearNorm of(double[][] m) {
        return switch (m.length) {
            case 1 -> new NuclearNorm(Math.sqrt(Vectors.dot(m[0], m[0])), 0);
            case 2 -> new NuclearNorm(ofTwoRows(m[0], m[1]), 0);
            default ->
                m.length <= FewSingularValues.MAX_ROWS ? ofFewRows(m) : RootTrace.of(Tridiagonal.of(Matrices.gram(m)));
        };
    }

    /**
     * Returns σ1 + σ2 for a matrix of two rows, from (σ1 + σ2)² = σ1² + σ2² + 2 σ1 σ2, where σ1 σ2 is the area of the
     * parallelogram that the rows span.
     */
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
