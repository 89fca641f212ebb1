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
 * Lloyd's iteration. A centre takes one gradient step toward its cluster's mean in each iteration, from the logs that the
 * assignment has just taken; if that ever fails to descend, full means take over.
 */
final class Lloyd {
    /** Any factor below 2 still descends. */
    private static final double OVERSTEP = 1.9;

    /** The run ends when no centre is off its mean by more than this share of the clusters' radius. */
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

    static Partition run(WeightedPoints cloud, List<double[]> start, int cap) {
        Assignment assignment = FlatPoints.of(cloud)
                .<Assignment>map(points -> new FlatAssignment(points, cloud.weights()))
                .orElseGet(() -> cloud.manifold() instanceof BlockGeometry
                        ? new AnnouncedAssignment(cloud)
                        : new BoundedAssignment(cloud));
        return new Lloyd(cloud, assignment).iterate(start, cap);
    }

    Partition iterate(List<double[]> start, int cap) {
        try (Meter meter = Meter.open("Clustering")) {
            return iterate(start, cap, meter);
        }
    }

    private Partition iterate(List<double[]> start, int cap, Meter meter) {
        double firstPull = 0;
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
            double pull = IntStream.range(0, points.size())
                    .mapToDouble(k -> pull(tally, k))
                    .max()
                    .orElseThrow();
            double target = TOLERANCE * Math.sqrt(tally.inertia() / mass) + 1e-14;
            boolean converged = pull <= target;
            firstPull = iteration == 1 ? pull : firstPull;
            meter.converge(firstPull, pull, target);
            meter.reach((double) iteration / cap);
            if (converged || iteration == cap) {
                return new Partition(points, labels, tally.inertia(), converged, iteration);
            }
            List<double[]> next = fullMeans ? means(tally) : stepped(tally, earlier);
            // A start is no guide to where a centre is heading.
            earlier = iteration == 1 ? next : points;
            points = next;
        }
    }

    /** Returns how far a centre is from its cluster's mean, to first order. */
    private double pull(Tally tally, int k) {
        double[] log = tally.logs()[k];
        return tally.masses()[k] == 0
                ? 0
                : Math.sqrt(Math.max(0, centres.get(k).space().inner(log, log))) / tally.masses()[k];
    }

    /** A centre that is pulled on the way that it came, nearly as hard again, is drifting with its borders, and steps further. */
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
            double came = space.inner(back, back);
            boolean drifting = came > 1e-24 && -space.inner(step, back) > 0.3 * came;
            next.add(space.exp(Vectors.scaled(step, drifting ? OVERSTEP : 1)));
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
