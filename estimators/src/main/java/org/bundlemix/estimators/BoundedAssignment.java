package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Assignment.Centre;
import org.bundlemix.estimators.Assignment.Tally;

/**
 * The k-means assignment step for any manifold. It computes one Riemannian logarithm per point, and distances to other
 * centres only where the bounds of Hamerly (2010) cannot rule those centres out.
 */
final class BoundedAssignment implements Assignment {
    private static final int CHUNK = 4096;

    private final WeightedPoints cloud;

    /** For each point, a lower bound on its distance to every centre but its own. */
    private final double[] runnerUp;

    private List<PreparedCentre> prepared = List.of();

    /**
     * A centre, prepared for the assignment step.
     *
     * @param toOthers the distance to each other centre, and infinity for this centre
     * @param safeRadius half the distance to the nearest other centre; a point within this radius keeps its label
     */
    private record PreparedCentre(
            TangentSpace space, ToDoubleFunction<double[]> distance, double[] toOthers, double safeRadius) {}

    BoundedAssignment(WeightedPoints cloud) {
        this.cloud = cloud;
        this.runnerUp = new double[cloud.size()];
    }

    @Override
    public Tally assign(List<Centre> centres, int[] labels) {
        boolean first = prepared.isEmpty();
        double largestMove = IntStream.range(0, prepared.size())
                .mapToDouble(k ->
                        prepared.get(k).distance.applyAsDouble(centres.get(k).point()))
                .max()
                .orElse(0);
        prepared = prepare(centres);
        return Parallel.chunks(cloud.size(), CHUNK, (from, to) -> assign(from, to, labels, first, largestMove)).stream()
                .reduce(Tally::plus)
                .orElseThrow();
    }

    private List<PreparedCentre> prepare(List<Centre> centres) {
        Manifold manifold = cloud.manifold();
        DistanceMatrix between =
                manifold.distances(centres.stream().map(Centre::point).toList());
        return IntStream.range(0, centres.size())
                .mapToObj(k -> {
                    double[] row = between.row(k);
                    row[k] = Double.POSITIVE_INFINITY;
                    double safeRadius = Arrays.stream(row).min().orElseThrow() / 2;
                    Centre centre = centres.get(k);
                    return new PreparedCentre(centre.space(), manifold.distanceFrom(centre.point()), row, safeRadius);
                })
                .toList();
    }

    private Tally assign(int from, int to, int[] labels, boolean first, double largestMove) {
        double[][] logs = new double[prepared.size()][0];
        double[] masses = new double[prepared.size()];
        double inertia = 0;
        for (int i = from; i < to; i++) {
            double[] point = cloud.points().get(i);
            if (first) {
                reassign(i, labels, prepared.get(0).distance.applyAsDouble(point));
            }
            PreparedCentre own = prepared.get(labels[i]);
            double[] log = own.space.log(point);
            double distance = Math.sqrt(Math.max(0, own.space.inner(log, log)));
            runnerUp[i] -= largestMove;
            if (!first && distance > Math.max(runnerUp[i], own.safeRadius)) {
                int before = labels[i];
                distance = reassign(i, labels, distance);
                log = labels[i] == before ? log : prepared.get(labels[i]).space.log(point);
            }
            int k = labels[i];
            double weight = cloud.weights()[i];
            if (logs[k].length == 0) {
                logs[k] = new double[log.length];
            }
            Vectors.add(logs[k], weight, log);
            masses[k] += weight;
            inertia += weight * distance * distance;
        }
        return new Tally(logs, masses, inertia);
    }

    /**
     * Labels point {@code i} with its nearest centre and returns the distance to that centre, given the distance
     * {@code ownDistance} to its current centre.
     */
    private double reassign(int i, int[] labels, double ownDistance) {
        int own = labels[i];
        double nearest = ownDistance;
        double second = Double.POSITIVE_INFINITY;
        for (int k = 0; k < prepared.size(); k++) {
            if (k != own) {
                double bound = prepared.get(labels[i]).toOthers[k] - nearest;
                double distance = bound >= nearest
                        ? bound
                        : prepared.get(k).distance.applyAsDouble(cloud.points().get(i));
                second = Math.min(second, Math.max(distance, nearest));
                if (distance < nearest) {
                    nearest = distance;
                    labels[i] = k;
                }
            }
        }
        runnerUp[i] = second;
        return nearest;
    }
}
