package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Shares each point among centres in proportion to exp(-d² / 2h²). Where centres only slice one cloud, hard borders would
 * turn a point's small moves into whole jumps of weight. The width h follows the clusters' own spread toward their
 * neighbours, so that clusters which stand apart keep hard borders.
 */
final class SoftPartition {
    /** h² over the variance of the points along the line from their nearest centre to the next. */
    private static final double SOFTNESS = 2;

    /** A smaller share, beside the largest, is not worth a log. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double LOG_NEGLIGIBLE = Math.log(NEGLIGIBLE);

    private final List<double[]> centres;
    private final double width;
    private final BlockGeometry blocks;
    private final List<ToDoubleFunction<double[]>> distances;
    private final Optional<UnaryOperator<double[]>> flatChart;

    /** Takes each point with its share in each centre. Its array, and that of the shares, may be used again later. */
    interface SharesConsumer {
        void accept(int index, double[] point, double[] shares);
    }

    SoftPartition(Manifold manifold, List<double[]> centres, double width) {
        this.centres = centres;
        this.width = width;
        this.blocks = BlockGeometry.of(manifold);
        this.flatChart = FlatPoints.chartOf(manifold, centres.get(0));
        this.distances = centres.stream().map(manifold::distanceFrom).toList();
    }

    /** Softens a partition. Its empty clusters are dropped, and the heaviest comes first. */
    static SoftPartition of(WeightedPoints cloud, Partition partition) {
        double[] masses = new double[partition.centres().size()];
        for (int i = 0; i < cloud.size(); i++) {
            masses[partition.labels()[i]] += cloud.weights()[i];
        }
        List<double[]> centres = Indices.select(
                partition.centres(),
                Arrays.stream(Indices.sortedBy(masses.length, k -> -masses[k]))
                        .filter(k -> masses[k] > 0)
                        .toArray());
        SoftPartition hard = new SoftPartition(cloud.manifold(), centres, 0);
        return centres.size() == 1
                ? hard
                : new SoftPartition(
                        cloud.manifold(), centres, Math.sqrt(SOFTNESS * hard.varianceTowardNeighbours(cloud)));
    }

    List<double[]> centres() {
        return centres;
    }

    double width() {
        return width;
    }

    /** Returns each point's weight times its share, by centre and then point. */
    double[][] weights(WeightedPoints cloud) {
        double[][] weights = Matrices.zeros(centres.size(), cloud.size());
        forEach(cloud.points(), (i, point, shares) -> {
            for (int k = 0; k < shares.length; k++) {
                weights[k][i] = cloud.weights()[i] * shares[k];
            }
        });
        return weights;
    }

    /** Passes over the points once, in their order. */
    void forEach(List<double[]> points, SharesConsumer consumer) {
        double[] shares = new double[centres.size()];
        int room = Math.min(points.size(), PointBlocks.SIZE);
        List<IntFunction<double[]>> pointAt =
                Stream.generate(() -> Rows.inTurn(points)).limit(room).toList();
        for (int from = 0; from < points.size(); from += PointBlocks.SIZE) {
            int first = from;
            List<double[]> block = IntStream.range(0, Math.min(room, points.size() - from))
                    .mapToObj(i -> pointAt.get(i).apply(first + i))
                    .toList();
            double[][] squares = squaredDistances(block);
            for (int i = 0; i < block.size(); i++) {
                share(squares, i, shares);
                consumer.accept(from + i, block.get(i), shares);
            }
        }
    }

    private void share(double[][] squares, int point, double[] shares) {
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < shares.length; k++) {
            shares[k] = squares[k][point];
            nearest = shares[k] < nearest ? shares[k] : nearest;
        }
        double farthest = nearest - 2 * width * width * LOG_NEGLIGIBLE;
        double total = 0;
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] > farthest) {
                shares[k] = 0;
            } else {
                // Lowering every share keeps them continuous in the point.
                shares[k] = Math.max(
                        0,
                        (shares[k] == nearest ? 1 : Math.exp((nearest - shares[k]) / (2 * width * width)))
                                - NEGLIGIBLE);
                total += shares[k];
            }
        }
        double factor = 1 / total;
        for (int k = 0; k < shares.length; k++) {
            shares[k] *= factor;
        }
    }

    /** Returns a row for each centre. In flat space the loops run along the points, and vectorise. */
    private double[][] squaredDistances(List<double[]> block) {
        if (flatChart.isEmpty()) {
            centres.forEach(centre -> blocks.expectDistances(centre, block));
            return Matrices.transposed(
                    block.stream().map(this::squaredDistances).toArray(double[][]::new), centres.size());
        }
        double[][] byAxis = FlatPoints.byAxis(flatChart.get(), block);
        double[][] squares = Matrices.zeros(centres.size(), block.size());
        for (int k = 0; k < squares.length; k++) {
            FlatPoints.addSquares(byAxis, flatChart.get().apply(centres.get(k)), squares[k]);
        }
        return squares;
    }

    /** By the law of cosines, a point lies (a² + d² - b²) / 2d along the line of length d between centres a and b away. */
    private double varianceTowardNeighbours(WeightedPoints cloud) {
        DistanceMatrix between = cloud.manifold().distances(centres);
        centres.forEach(centre -> blocks.expectDistances(centre, cloud.points()));
        double sum = 0;
        for (int i = 0; i < cloud.size(); i++) {
            double[] squares = squaredDistances(cloud.points().get(i));
            int own = nearest(squares);
            double toOwn = squares[own];
            squares[own] = Double.POSITIVE_INFINITY;
            int next = nearest(squares);
            double apart = between.get(own, next);
            sum += apart == 0
                    ? 0
                    : cloud.weights()[i] * Math.pow((toOwn + apart * apart - squares[next]) / (2 * apart), 2);
        }
        return sum / cloud.mass();
    }

    private double[] squaredDistances(double[] point) {
        double[] squares = new double[centres.size()];
        for (int k = 0; k < squares.length; k++) {
            double distance = distances.get(k).applyAsDouble(point);
            squares[k] = distance * distance;
        }
        return squares;
    }

    private static int nearest(double[] squares) {
        return Vectors.argMax(Vectors.scaled(squares, -1));
    }
}
