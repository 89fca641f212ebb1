package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.internal.Factors;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.internal.CoordinateSpace;

/**
 * Expresses a few points of a high-dimensional flat space in orthonormal coordinates of their own affine span.
 * Distances are the same in those coordinates, and much cheaper to compute.
 */
final class Span {
    /**
     * The decomposition saves time only if the number of points is at most this fraction of the dimension, and at most
     * {@link #MAX_POINTS}.
     */
    private static final double MAX_SHARE = 0.5;

    private static final int MAX_POINTS = 1000;

    /**
     * An eigenvalue of the Gram matrix above this fraction of the largest has ten correct digits. An eigenvalue below
     * the fraction {@link #ROUNDING} cannot be distinguished from zero.
     */
    private static final double WELL_RESOLVED = 1e-6;

    private static final double ROUNDING = 1e-13;

    private Span() {}

    /**
     * Returns the points in the coordinates of their span, or empty if the manifold is not flat or the change would
     * save little time or lose accuracy. Equal points stay exactly equal.
     */
    static Optional<WeightedPoints> of(WeightedPoints cloud) {
        int n = cloud.size();
        int dimension = cloud.manifold().dimension();
        if (!Factors.areWide(n, dimension) || n > Math.min(MAX_POINTS, MAX_SHARE * dimension)) {
            return Optional.empty();
        }
        return FlatPoints.chartOf(cloud.manifold(), cloud.points().get(0))
                .flatMap(chart -> coordinates(cloud.points().stream().map(chart).toList()))
                .map(rows -> new WeightedPoints(new CoordinateSpace(rows[0].length), List.of(rows), cloud.weights()));
    }

    private static Optional<double[][]> coordinates(List<double[]> points) {
        double[] centre = Vectors.combination(points, Vectors.filled(points.size(), 1.0 / points.size()));
        double[][] gram = Matrices.gram(
                points.stream().map(point -> Vectors.sum(point, -1, centre)).toArray(double[][]::new));
        Matrices.Eigen eigen = PrincipalAxes.ofSymmetric(gram, gram.length);
        double[] squares = eigen.values();
        int rank = (int) Arrays.stream(squares)
                .filter(square -> square > ROUNDING * squares[0])
                .count();
        if (rank == 0 || squares[rank - 1] < Math.max(1e-100, WELL_RESOLVED * squares[0])) {
            return Optional.empty();
        }
        double[][] axes = new double[rank][];
        Arrays.setAll(axes, k -> Vectors.scaled(eigen.vectors()[k], 1 / Math.sqrt(squares[k])));
        return Optional.of(Matrices.timesTransposed(gram, axes));
    }
}
