package org.bundlemix.study.specimens;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The principal components of some points' logs at their Fréchet mean. They cost O(n d min(n, d)) for n points in d dimensions. */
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

    /** Returns an axis at unit length, with its largest entry positive. */
    private static double[] direction(double[] axis) {
        double largest = axis[Vectors.argMax(Arrays.stream(axis).map(Math::abs).toArray())];
        return Vectors.scaled(axis, Math.signum(largest) / Vectors.norm(axis));
    }

    /** Returns each axis's variance, the largest first. */
    public double[] variances() {
        return variances.clone();
    }

    /** Returns the scores, by point and axis. */
    public double[][] scores() {
        return Matrices.copy(scores);
    }

    /** Returns the point that has some scores on the first axes, and none on the others. For a shape it is posed like the mean. */
    public double[] pointAt(double... leading) {
        Checks.between("the number of scores", leading.length, 0, axes.length);
        return space.exp(
                space.vector(Matrices.applyTransposed(Arrays.copyOf(axes, leading.length), leading, dimension)));
    }

    @Override
    public String toString() {
        return "PrincipalComponents[variances " + Texts.brief(variances) + "]";
    }
}
