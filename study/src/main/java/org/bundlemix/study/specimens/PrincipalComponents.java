package org.bundlemix.study.specimens;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.SymmetricEigen;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The principal components of some points' logs at their Fréchet mean. They cost O(n d min(n, d)) for n points in d dimensions. */
public final class PrincipalComponents {
    /** An axis with less than this share of the first one's variance is rounding. */
    private static final double RESOLVED = 1e-12;

    private final TangentSpace space;
    private final int dimension;
    private final double[][] axes;
    private final double[] variances;
    private final double[][] scores;

    PrincipalComponents(TangentSpace space, double[][] coordinates) {
        this.space = space;
        int n = coordinates.length;
        dimension = coordinates[0].length;
        boolean tall = n > dimension;
        Matrices.Eigen eigen =
                SymmetricEigen.of(Matrices.gram(tall ? Matrices.transposed(coordinates, dimension) : coordinates));
        double[] squares = Arrays.stream(eigen.values())
                .filter(value -> value > RESOLVED * eigen.values()[0])
                .limit(n - 1L)
                .toArray();
        axes = IntStream.range(0, squares.length)
                .mapToObj(k -> {
                    double[] axis = tall
                            ? eigen.vectors()[k]
                            : Vectors.unit(Matrices.applyTransposed(coordinates, eigen.vectors()[k], dimension));
                    return Vectors.scaled(
                            axis,
                            Math.signum(axis[
                                    Vectors.argMax(
                                            Arrays.stream(axis).map(Math::abs).toArray())]));
                })
                .toArray(double[][]::new);
        variances = Vectors.scaled(squares, 1.0 / Math.max(1, n - 1));
        scores = Parallel.map(n, i -> Matrices.apply(axes, coordinates[i])).toArray(double[][]::new);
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
