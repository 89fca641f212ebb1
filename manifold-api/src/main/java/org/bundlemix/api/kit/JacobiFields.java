package org.bundlemix.api.kit;

/**
 * Computes how much the exponential map stretches a direction orthogonal to a geodesic, when the sectional curvature
 * along the geodesic is constant. The Jacobi field then has a closed form. On a symmetric space, {@link
 * org.bundlemix.api.Manifold#logVolumeDensity} at a tangent vector v is the sum of {@link #logStretch} over the
 * eigenvalues of the curvature operator R(·, v)v.
 */
public final class JacobiFields {
    /** Above this argument, sinh x equals exp(x) / 2 to double precision, and evaluating sinh directly may overflow. */
    private static final double ASYMPTOTIC_THRESHOLD = 20;

    private JacobiFields() {}

    /**
     * Returns log |sin(√κ) / √κ|, the natural logarithm of the factor by which the exponential map stretches a
     * direction orthogonal to a geodesic. For negative κ the factor is sinh(√-κ) / √-κ.
     *
     * @param kappa κ, the sectional curvature times the squared length of the geodesic's initial velocity
     */
    public static double logStretch(double kappa) {
        double root = Math.sqrt(Math.abs(kappa));
        if (root == 0) {
            return 0;
        }
        if (kappa < 0 && root > ASYMPTOTIC_THRESHOLD) {
            return root - Math.log(2 * root);
        }
        return Math.log((kappa > 0 ? Math.abs(Math.sin(root)) : Math.sinh(root)) / root);
    }
}
