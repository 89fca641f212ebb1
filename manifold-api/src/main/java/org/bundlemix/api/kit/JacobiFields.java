package org.bundlemix.api.kit;

/**
 * How exp stretches a direction of constant curvature. On a symmetric space, {@link org.bundlemix.api.Manifold#logVolumeDensity} is the
 * sum of {@link #logStretch} over the eigenvalues of the curvature operator along the tangent.
 */
public final class JacobiFields {
    /** Beyond this, sinh is exp / 2 to all digits, and may overflow. */
    private static final double LONG = 20;

    private JacobiFields() {}

    /**
     * Returns log |sin √κ / √κ|, with sinh where κ is negative.
     *
     * @param kappa the sectional curvature times the squared length of the tangent
     */
    public static double logStretch(double kappa) {
        double root = Math.sqrt(Math.abs(kappa));
        if (root == 0) {
            return 0;
        }
        if (kappa < 0 && root > LONG) {
            return root - Math.log(2 * root);
        }
        return Math.log((kappa > 0 ? Math.abs(Math.sin(root)) : Math.sinh(root)) / root);
    }
}
