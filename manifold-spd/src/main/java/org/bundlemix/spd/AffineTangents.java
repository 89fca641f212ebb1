package org.bundlemix.spd;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.Matrices;

/**
 * The tangent space at X = L L' under the affine-invariant metric, where L is the lower Cholesky factor. A tangent
 * vector V is stored as the coordinates of the whitened matrix L⁻¹ V L⁻ᵀ.
 */
record AffineTangents(double[][] lower, double[][] inverse) implements CoordinateTangents {
    static AffineTangents at(double[] base, int n) {
        double[][] lower = Symmetric.factor(base, n);
        return new AffineTangents(lower, Symmetric.inverseOfLower(lower));
    }

    @Override
    public double[] exp(double[] vector) {
        return Symmetric.square(Matrices.times(lower, Symmetric.rootOfExp(vector, lower.length), lower.length));
    }

    @Override
    public double[] log(double[] point) {
        return Symmetric.logOfSquare(relative(point));
    }

    double distance(double[] point) {
        return distanceToSquareOf(Symmetric.factor(point, lower.length));
    }

    /** Returns the distance from the base point to the matrix whose lower Cholesky factor is {@code factor}. */
    double distanceToSquareOf(double[][] factor) {
        double sumOfSquares = 0;
        for (double value : SingularAxes.lengths(Matrices.times(inverse, factor, lower.length))) {
            sumOfSquares += Math.log(value) * Math.log(value);
        }
        return 2 * Math.sqrt(sumOfSquares);
    }

    /**
     * Returns parallel transport to {@code point}. In whitened coordinates it is W ↦ Q' W Q, where Q is the orthogonal
     * factor in the polar decomposition of {@link #relative}.
     */
    @Override
    public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        int n = lower.length;
        double[][] polar = SingularAxes.polarFactor(relative(point));
        double[][] polarTransposed = Matrices.transposed(polar, n);
        return Optional.of(v ->
                Symmetric.pack(Matrices.times(Matrices.times(polarTransposed, Symmetric.unpack(v, n), n), polar, n)));
    }

    /** Returns L⁻¹ M, where L and M are the lower Cholesky factors of the base point and of {@code point}. */
    private double[][] relative(double[] point) {
        return Matrices.times(inverse, Symmetric.factor(point, lower.length), lower.length);
    }
}
