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
 * A soft clustering, in which a point's membership (share) of each centre is proportional to exp(-d² / 2h²), for the
 * distance d to that centre. Where the centres merely subdivide one cluster, hard boundaries would turn a small
 * movement of a point into a jump of its whole weight. The bandwidth h follows the clusters' spread in the direction of
 * their neighbours, so well-separated clusters keep hard boundaries.
 */
final class SoftPartition {
    /**
     * The ratio of h² to the variance of the points along the line from their nearest centre to their second-nearest.
     */
    private static final double SOFTNESS = 2;

    /**
     * A membership below this fraction of the point's largest membership is set to zero, which saves a Riemannian
     * logarithm.
     */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double LOG_NEGLIGIBLE = Math.log(NEGLIGIBLE);

    private final List<double[]> centres;
    private final double width;
    private final BlockGeometry blocks;
    private final List<ToDoubleFunction<double[]>> distances;
    private final Optional<UnaryOperator<double[]>> flatChart;

    /**
     * Receives each point with its membership of each centre. Both arrays may be reused after the call, so neither may
     * be kept.
     */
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

    /**
     * Returns the soft version of a k-means partition, without its empty clusters and in decreasing order of weight.
     */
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

    /** Returns each point's weight times its membership, indexed by centre and then point. */
    double[][] weights(WeightedPoints cloud) {
        double[][] weights = Matrices.zeros(centres.size(), cloud.size());
        forEach(cloud.points(), (i, point, shares) -> {
            for (int k = 0; k < shares.length; k++) {
                weights[k][i] = cloud.weights()[i] * shares[k];
            }
        });
        return weights;
    }

    /** Passes each point and its memberships to {@code consumer}, in order, reading the points once. */
    void forEach(List<double[]> points, SharesConsumer consumer) {
        double[] shares = new double[centres.size()];
        int capacity = Math.min(points.size(), PointBlocks.SIZE);
        List<IntFunction<double[]>> pointAt =
                Stream.generate(() -> Rows.inTurn(points)).limit(capacity).toList();
        for (int from = 0; from < points.size(); from += PointBlocks.SIZE) {
            int first = from;
            List<double[]> block = IntStream.range(0, Math.min(capacity, points.size() - from))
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
                // Subtracting the threshold from every membership keeps the memberships continuous functions of the
                // point.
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

    /**
     * Returns the squared distances of a block of points, with one row for each centre. In flat space the inner loops
     * run over the points, and vectorise.
     */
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

    /**
     * Returns the mean squared offset of the points from their nearest centre, along the line to their second-nearest.
     * By the law of cosines, a point at distances a and b from two centres that are d apart has the offset (a² + d² -
     * b²) / 2d.
     */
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
