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
 * A cloud on a manifold that one chart makes Euclidean, in that chart. It is cut into blocks with one row for each axis, so
 * that loops over the points vectorise.
 */
record FlatPoints(UnaryOperator<double[]> chart, List<double[][]> blocks) {
    /** Returns nothing unless the tangent spaces are flat and share their chart. */
    static Optional<FlatPoints> of(WeightedPoints cloud) {
        Manifold manifold = cloud.manifold();
        return chartOf(manifold, cloud.points().get(0)).map(chart -> new FlatPoints(chart, blocks(chart, cloud)));
    }

    /** Returns a cloud's blocks in any chart. */
    static List<double[][]> blocks(UnaryOperator<double[]> chart, WeightedPoints cloud) {
        return Parallel.chunks(
                cloud.size(),
                PointBlocks.SIZE,
                (from, to) -> byAxis(chart, cloud.points().subList(from, to)));
    }

    /** Returns the chart, if the tangent space at a point is flat and has the origin's. */
    static Optional<UnaryOperator<double[]>> chartOf(Manifold manifold, double[] point) {
        return manifold.at(point) instanceof FlatTangents flat
                        && manifold.at(manifold.origin()) instanceof FlatTangents other
                        && flat.toChart().equals(other.toChart())
                ? Optional.of(flat.toChart())
                : Optional.empty();
    }

    /** Returns one block. */
    static double[][] byAxis(UnaryOperator<double[]> chart, List<double[]> points) {
        double[][] rows = new double[points.size()][];
        Arrays.setAll(rows, i -> chart.apply(points.get(i)));
        return Matrices.transposed(rows, rows[0].length);
    }

    /** Adds the squared distances of a block's points from a centre in the chart. */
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
