package org.bundlemix.estimators;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Assignment.Centre;
import org.bundlemix.estimators.Assignment.Tally;

/**
 * Lloyd's k-means iteration on a manifold. In each iteration a centre takes one gradient step toward its cluster's
 * Fréchet mean, reusing the Riemannian logarithms from the assignment step. If the inertia ever increases, all later
 * iterations compute the Fréchet means to convergence instead.
 */
final class Lloyd {
    /** The over-relaxation factor for the step of a drifting centre. Any factor below 2 still decreases the inertia. */
    private static final double OVER_RELAXATION = 1.9;

    /**
     * The run has converged when every centre is within this fraction of the clusters' root-mean-square radius from its
     * cluster's mean.
     */
    private static final double TOLERANCE = 1e-3;

    private final WeightedPoints cloud;
    private final Assignment assignment;
    private final int[] labels;
    private List<Centre> centres = List.of();

    Lloyd(WeightedPoints cloud, Assignment assignment) {
        this.cloud = cloud;
        this.assignment = assignment;
        this.labels = new int[cloud.size()];
    }

    static Partition run(WeightedPoints cloud, List<double[]> start, int maxIterations) {
        Assignment assignment = FlatPoints.of(cloud)
                .<Assignment>map(points -> new FlatAssignment(points, cloud.weights()))
                .orElseGet(() -> cloud.manifold() instanceof BlockGeometry
                        ? new BatchedAssignment(cloud)
                        : new BoundedAssignment(cloud));
        return new Lloyd(cloud, assignment).iterate(start, maxIterations);
    }

    Partition iterate(List<double[]> start, int maxIterations) {
        try (Meter meter = Meter.open("Clustering")) {
            return iterate(start, maxIterations, meter);
        }
    }

    private Partition iterate(List<double[]> start, int maxIterations, Meter meter) {
        double firstOffset = 0;
        List<double[]> points = start;
        List<double[]> earlier = start;
        double previous = Double.POSITIVE_INFINITY;
        double mass = cloud.mass();
        boolean fullMeans = false;
        for (int iteration = 1; ; iteration++) {
            centres = points.stream()
                    .map(point -> new Centre(point, cloud.manifold().at(point)))
                    .toList();
            Tally tally = assignment.assign(centres, labels);
            fullMeans |= tally.inertia() > (1 + 1e-9) * previous;
            previous = tally.inertia();
            double offset = IntStream.range(0, points.size())
                    .mapToDouble(k -> offset(tally, k))
                    .max()
                    .orElseThrow();
            double target = TOLERANCE * Math.sqrt(tally.inertia() / mass) + 1e-14;
            boolean converged = offset <= target;
            firstOffset = iteration == 1 ? offset : firstOffset;
            meter.converge(firstOffset, offset, target);
            meter.reach((double) iteration / maxIterations);
            if (converged || iteration == maxIterations) {
                return new Partition(points, labels, tally.inertia(), converged, iteration);
            }
            List<double[]> next = fullMeans ? means(tally) : stepped(tally, earlier);
            // The first step, from an arbitrary start, says nothing about the direction in which a centre is drifting.
            earlier = iteration == 1 ? next : points;
            points = next;
        }
    }

    /** Returns the distance from centre {@code k} to its cluster's Fréchet mean, to first order. */
    private double offset(Tally tally, int k) {
        double[] log = tally.logs()[k];
        return tally.masses()[k] == 0
                ? 0
                : Math.sqrt(Math.max(0, centres.get(k).space().inner(log, log))) / tally.masses()[k];
    }

    /**
     * Returns the centres after one gradient step. If a centre's step continues its previous step at a comparable
     * length, the centre is drifting together with its cluster's boundaries, and the step is over-relaxed.
     */
    private List<double[]> stepped(Tally tally, List<double[]> earlier) {
        List<double[]> next = new ArrayList<>();
        for (int k = 0; k < centres.size(); k++) {
            if (tally.masses()[k] == 0) {
                next.add(centres.get(k).point());
                continue;
            }
            TangentSpace space = centres.get(k).space();
            double[] step = Vectors.scaled(tally.logs()[k], 1 / tally.masses()[k]);
            double[] back = space.log(earlier.get(k));
            double previousSquaredStep = space.inner(back, back);
            boolean drifting = previousSquaredStep > 1e-24 && -space.inner(step, back) > 0.3 * previousSquaredStep;
            next.add(space.exp(Vectors.scaled(step, drifting ? OVER_RELAXATION : 1)));
        }
        return next;
    }

    private List<double[]> means(Tally tally) {
        int[][] members = Indices.groups(labels, centres.size());
        return Parallel.map(members.length, k -> {
            List<double[]> points = Indices.select(cloud.points(), members[k]);
            double[] weights = Indices.select(cloud.weights(), members[k]);
            double[] centre = centres.get(k).point();
            return tally.masses()[k] == 0
                    ? centre
                    : FrechetMean.descend(cloud.manifold(), points, weights, centre)
                            .point();
        });
    }
}
