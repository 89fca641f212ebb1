package org.bundlemix.estimators;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Assignment.Centre;
import org.bundlemix.estimators.Assignment.Tally;

/**
 * The k-means assignment step for a {@link BlockGeometry}. Such a geometry computes the distances from a centre to all
 * points in one batch, which is faster than computing one by one the few that {@link BoundedAssignment} would need.
 */
record BatchedAssignment(WeightedPoints cloud) implements Assignment {
    @Override
    public Tally assign(List<Centre> centres, int[] labels) {
        double[] nearest = Vectors.filled(cloud.size(), Double.POSITIVE_INFINITY);
        for (int k = 0; k < centres.size(); k++) {
            double[] centre = centres.get(k).point();
            BlockGeometry.of(cloud.manifold()).expectDistances(centre, cloud.points());
            ToDoubleFunction<double[]> from = cloud.manifold().distanceFrom(centre);
            for (int i = 0; i < nearest.length; i++) {
                double distance = from.applyAsDouble(cloud.points().get(i));
                if (distance < nearest[i]) {
                    nearest[i] = distance;
                    labels[i] = k;
                }
            }
        }
        int[][] members = Indices.groups(labels, centres.size());
        double[][] logs = new double[centres.size()][0];
        double[] masses = new double[centres.size()];
        double inertia = 0;
        for (int k = 0; k < masses.length; k++) {
            double[] weights = Indices.select(cloud.weights(), members[k]);
            masses[k] = Vectors.total(weights);
            if (masses[k] > 0) {
                Descent.Gradient sums =
                        Descent.gradient(centres.get(k).space(), Indices.select(cloud.points(), members[k]), weights);
                logs[k] = sums.direction();
                inertia += sums.squares();
            }
        }
        return new Tally(logs, masses, inertia);
    }
}
