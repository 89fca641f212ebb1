package org.bundlemix.spd;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.Matrices;

/** The affine-invariant tangent space at X = L L'. A tangent V is written as the coordinates of L⁻¹ V L⁻ᵀ. */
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

    /** Takes a point's Cholesky factor. */
    double distanceToSquareOf(double[][] factor) {
        double squares = 0;
        for (double value : SingularAxes.lengths(Matrices.times(inverse, factor, lower.length))) {
            squares += Math.log(value) * Math.log(value);
        }
        return 2 * Math.sqrt(squares);
    }

    /** In these coordinates transport is W ↦ Q' W Q, where Q is the orthogonal polar factor of the relative factor. */
    @Override
    public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        int n = lower.length;
        double[][] turn = SingularAxes.polarFactor(relative(point));
        double[][] back = Matrices.transposed(turn, n);
        return Optional.of(v ->
                Symmetric.pack(Matrices.times(Matrices.times(back, Symmetric.unpack(v, n), n), turn, n)));
    }

    /** Returns L⁻¹ times the point's own Cholesky factor. */
    private double[][] relative(double[] point) {
        return Matrices.times(inverse, Symmetric.factor(point, lower.length), lower.length);
    }
}
