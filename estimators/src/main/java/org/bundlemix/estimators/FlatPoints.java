package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;

/**
 * Points of a flat manifold, in the coordinates of a chart that makes the whole manifold Euclidean. They are stored in
 * blocks with one row for each axis, so that loops over the points vectorise.
 */
record FlatPoints(UnaryOperator<double[]> chart, List<double[][]> blocks) {
    /**
     * Returns the points in the manifold's flat chart, or empty unless the tangent spaces are flat and share one chart.
     */
    static Optional<FlatPoints> of(WeightedPoints cloud) {
        Manifold manifold = cloud.manifold();
        return chartOf(manifold, cloud.points().get(0)).map(chart -> new FlatPoints(chart, blocks(chart, cloud)));
    }

    /**
     * Applies {@code chart}, which need not be flat, to every point, and returns the results in blocks with one row for
     * each axis.
     */
    static List<double[][]> blocks(UnaryOperator<double[]> chart, WeightedPoints cloud) {
        return Parallel.chunks(
                cloud.size(),
                PointBlocks.SIZE,
                (from, to) -> byAxis(chart, cloud.points().subList(from, to)));
    }

    /**
     * Returns the flat chart, if the tangent spaces at {@code point} and at the origin are both flat and use the same
     * chart.
     */
    static Optional<UnaryOperator<double[]>> chartOf(Manifold manifold, double[] point) {
        return manifold.at(point) instanceof FlatTangents flat
                        && manifold.at(manifold.origin()) instanceof FlatTangents other
                        && flat.toChart().equals(other.toChart())
                ? Optional.of(flat.toChart())
                : Optional.empty();
    }

    /** Returns the coordinates of the points in {@code chart} as one block, with one row for each axis. */
    static double[][] byAxis(UnaryOperator<double[]> chart, List<double[]> points) {
        double[][] rows = new double[points.size()][];
        Arrays.setAll(rows, i -> chart.apply(points.get(i)));
        return Matrices.transposed(rows, rows[0].length);
    }

    /**
     * Adds to {@code squares} the squared distance of each point in a block from {@code centre}, which is given in
     * chart coordinates.
     */
    static void addSquares(double[][] block, double[] centre, double[] squares) {
        int axis = 0;
        for (; axis + 1 < block.length; axis += 2) {
            addTwoAxes(block[axis], centre[axis], block[axis + 1], centre[axis + 1], squares);
        }
        for (int i = 0; axis < block.length && i < block[0].length; i++) {
            squares[i] += (block[axis][i] - centre[axis]) * (block[axis][i] - centre[axis]);
        }
    }

    private static void addTwoAxes(double[] xs, double x, double[] ys, double y, double[] squares) {
        for (int i = 0; i < xs.length; i++) {
            squares[i] += (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y);
        }
    }
}
