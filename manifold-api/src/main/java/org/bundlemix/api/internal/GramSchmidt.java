package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.kit.Vectors;

/** Gram-Schmidt orthogonalisation, twice over, since once leaves the rounding of the first pass. */
public final class GramSchmidt {
    /** A vector of which less than this share is left is a combination of the earlier ones. */
    public static final double DEPENDENT = 1e-8;

    private GramSchmidt() {}

    /** Returns an orthonormal basis of the span of some vectors. */
    public static double[][] basisOf(List<double[]> vectors) {
        List<double[]> basis = new ArrayList<>();
        extend(basis, vectors);
        return basis.toArray(double[][]::new);
    }

    /** Adds to an orthonormal basis what each of some vectors has beyond it. */
    public static void extend(List<double[]> basis, List<double[]> vectors) {
        for (double[] vector : vectors) {
            double[] left = residual(vector, basis);
            if (Vectors.norm(left) > DEPENDENT * Vectors.norm(vector)) {
                basis.add(Vectors.unit(left));
            }
        }
    }

    /** Returns the part of a vector that is at right angles to an orthonormal basis. */
    public static double[] residual(double[] vector, List<double[]> basis) {
        double[] left = vector.clone();
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(earlier -> Vectors.add(left, -Vectors.dot(left, earlier), earlier));
        }
        return left;
    }
}
