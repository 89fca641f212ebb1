package org.bundlemix.study.specimens;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * A tangent-space principal component analysis: the PCA of the Riemannian logarithms of points at their Fréchet mean.
 * It costs O(n d min(n, d)) for n points in d dimensions.
 */
public final class PrincipalComponents {
    private final TangentSpace space;
    private final int dimension;
    private final double[][] axes;
    private final double[] variances;
    private final double[][] scores;

    PrincipalComponents(TangentSpace space, double[][] coordinates) {
        this.space = space;
        int n = coordinates.length;
        dimension = coordinates[0].length;
        double[][] scaled = PrincipalAxes.leading(coordinates, n - 1);
        axes = Stream.of(scaled).map(PrincipalComponents::direction).toArray(double[][]::new);
        variances = Stream.of(scaled)
                .mapToDouble(axis -> Vectors.dot(axis, axis) / Math.max(1, n - 1))
                .toArray();
        scores = Matrices.timesTransposed(coordinates, axes);
    }

    /** Scales an axis to unit length, with the sign that makes its entry of largest magnitude positive. */
    private static double[] direction(double[] axis) {
        double largest = axis[Vectors.argMax(Arrays.stream(axis).map(Math::abs).toArray())];
        return Vectors.scaled(axis, Math.signum(largest) / Vectors.norm(axis));
    }

    /** Returns the variance along each principal axis, in decreasing order. */
    public double[] variances() {
        return variances.clone();
    }

    /** Returns the principal component scores, with one row for each point and one column for each axis. */
    public double[][] scores() {
        return Matrices.copy(scores);
    }

    /**
     * Returns the point on the manifold whose scores on the first principal axes are {@code leading}, and whose other
     * scores are zero. If the manifold is a shape space, the returned shape is aligned with the mean shape.
     */
    public double[] pointAt(double... leading) {
        Checks.between("the number of principal component scores", leading.length, 0, axes.length);
        return space.exp(
                space.vector(Matrices.applyTransposed(Arrays.copyOf(axes, leading.length), leading, dimension)));
    }

    @Override
    public String toString() {
        return "PrincipalComponents[variances " + Texts.brief(variances) + "]";
    }
}
