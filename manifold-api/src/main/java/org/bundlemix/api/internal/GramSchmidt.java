package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.kit.Vectors;

/** Gram-Schmidt orthogonalisation with reorthogonalisation. The second pass removes the rounding error of the first. */
public final class GramSchmidt {
    /**
     * A vector counts as linearly dependent on the earlier vectors if its residual's norm is below this fraction of its
     * own norm.
     */
    public static final double DEPENDENT = 1e-8;

    private GramSchmidt() {}

    /** Returns an orthonormal basis of the span of the given vectors. */
    public static double[][] basisOf(List<double[]> vectors) {
        List<double[]> basis = new ArrayList<>();
        extend(basis, vectors);
        return basis.toArray(double[][]::new);
    }

    /** Extends an orthonormal basis in place, so that it also spans the given vectors. */
    public static void extend(List<double[]> basis, List<double[]> vectors) {
        for (double[] vector : vectors) {
            double[] remainder = residual(vector, basis);
            if (Vectors.norm(remainder) > DEPENDENT * Vectors.norm(vector)) {
                basis.add(Vectors.unit(remainder));
            }
        }
    }

    /** Returns the component of a vector that is orthogonal to every vector of an orthonormal basis. */
    public static double[] residual(double[] vector, List<double[]> basis) {
        double[] remainder = vector.clone();
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(earlier -> Vectors.add(remainder, -Vectors.dot(remainder, earlier), earlier));
        }
        return remainder;
    }
}
