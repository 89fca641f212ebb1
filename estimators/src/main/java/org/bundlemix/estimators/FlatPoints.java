package org.bundlemix.estimators;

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
        if (!(manifold.at(cloud.points().get(0)) instanceof FlatTangents flat
                && manifold.at(manifold.origin()) instanceof FlatTangents other
                && flat.toChart().equals(other.toChart()))) {
            return Optional.empty();
        }
        return Optional.of(new FlatPoints(
                flat.toChart(), Parallel.chunks(cloud.size(), PointBlocks.SIZE, (from, to) -> {
                    double[][] rows = new double[to - from][];
                    for (int i = from; i < to; i++) {
                        rows[i - from] = flat.toChart().apply(cloud.points().get(i));
                    }
                    return Matrices.transposed(rows, flat.centre().length);
                })));
    }
}
