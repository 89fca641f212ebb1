package org.bundlemix.inference;

import java.util.Arrays;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.Gram;

/**
 * Coordinates for the items of a distance matrix in a low-dimensional Euclidean space, found by classical
 * multidimensional scaling (principal coordinates analysis).
 */
public final class Embedding {
    private final double[][] coordinates;
    private final double[] explained;

    private Embedding(double[][] coordinates, double[] explained) {
        this.coordinates = coordinates;
        this.explained = explained;
    }

    /**
     * Embeds the items in the given number of dimensions, using the leading eigenvectors of the double-centred matrix
     * of squared distances. On an axis whose eigenvalue is zero or negative, all coordinates are zero. Each remaining
     * axis is oriented so that its coordinate of largest magnitude is positive.
     */
    public static Embedding classical(DistanceMatrix distances, int dimensions) {
        int n = Checks.atLeast("the number of items", distances.size(), 1);
        double[][] coordinates = new double[n][Checks.atLeast("the number of dimensions", dimensions, 1)];
        double[] explained = new double[dimensions];
        Gram gram = Gram.of(distances);
        Matrices.Eigen eigen = PrincipalAxes.ofSymmetric(gram.entries(), Math.min(n, dimensions));
        for (int axis = 0; axis < Math.min(n, dimensions); axis++) {
            double value = eigen.values()[axis];
            if (value > 1e-12 * gram.trace()) {
                double[] vector = eigen.vectors()[axis];
                double extreme = vector[
                        Vectors.argMax(Arrays.stream(vector).map(Math::abs).toArray())];
                for (int i = 0; i < n; i++) {
                    coordinates[i][axis] = Math.copySign(Math.sqrt(value), extreme) * vector[i];
                }
                explained[axis] = value / gram.trace();
            }
        }
        return new Embedding(coordinates, explained);
    }

    /** Returns a copy of the coordinates, with one row per item and one column per axis. */
    public double[][] coordinates() {
        return Matrices.copy(coordinates);
    }

    /**
     * Returns the proportion of the total variance that each axis explains. The proportions can sum to more than 1,
     * because non-Euclidean distances give negative eigenvalues that reduce the total.
     */
    public double[] explained() {
        return explained.clone();
    }

    @Override
    public String toString() {
        return "Embedding[" + Texts.counted(coordinates.length, "item") + ", explained " + Texts.brief(explained) + "]";
    }
}
