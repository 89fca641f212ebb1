package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.internal.Factors;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.internal.CoordinateSpace;

/** A few points of a flat space of many dimensions, in coordinates of their own span. Their distances are the same there, and cost far less. */
final class Span {
    /** The span must have fewer than this share of the dimensions, and at most so many, to repay its decomposition. */
    private static final double MOST_SHARE = 0.5;

    private static final int MOST_POINTS = 1000;

    /** The Gram matrix keeps ten digits of an axis above the first share of its largest, and cannot tell one below the second from none. */
    private static final double WELL_RESOLVED = 1e-6;

    private static final double ROUNDING = 1e-13;

    private Span() {}

    /** Returns nothing where the span would save little, or lose digits. Equal points stay equal. */
    static Optional<WeightedPoints> of(WeightedPoints cloud) {
        int n = cloud.size();
        int dimension = cloud.manifold().dimension();
        if (!Factors.areWide(n, dimension) || n > Math.min(MOST_POINTS, MOST_SHARE * dimension)) {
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
