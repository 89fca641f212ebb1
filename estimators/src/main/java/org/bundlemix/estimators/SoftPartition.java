package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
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
    private final List<ToDoubleFunction<double[]>> distances;

    SoftPartition(Manifold manifold, List<double[]> centres, double width) {
        this.centres = centres;
        this.width = width;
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
        for (int i = 0; i < cloud.size(); i++) {
            double[] shares = shares(cloud.points().get(i));

            for (int k = 0; k < shares.length; k++) {
                weights[k][i] = cloud.weights()[i] * shares[k];
            }
        }
        return weights;
    }

    /** Returns a point's share in each centre. */
    double[] shares(double[] point) {
        double[] shares = squaredDistances(point);
        double nearest = shares[nearest(shares)];
        for (int k = 0; k < shares.length; k++) {
            double exponent = shares[k] == nearest ? 0 : (nearest - shares[k]) / (2 * width * width);
            double share = exponent < LOG_NEGLIGIBLE ? 0 : Math.exp(exponent);
            // Lowering every share keeps them continuous in the point.
            shares[k] = Math.max(0, share - NEGLIGIBLE);
        }
        return Vectors.scaled(shares, 1 / Vectors.total(shares));
    }

    /** By the law of cosines, a point lies (a² + d² - b²) / 2d along the line of length d between centres a and b away. */
    private double varianceTowardNeighbours(WeightedPoints cloud) {
        DistanceMatrix between = cloud.manifold().distances(centres);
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
