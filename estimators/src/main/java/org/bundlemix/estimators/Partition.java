package org.bundlemix.estimators;

import java.util.List;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The result of one k-means run. The inertia is the weighted sum of squared distances from the points to their centres.
 */
record Partition(List<double[]> centres, int[] labels, double inertia, boolean converged, int iterations) {
    /**
     * Returns the classification log-likelihood of the points and their labels, minus the BIC penalty.
     *
     * @param cloud the points, possibly in the reduced coordinates of their {@link Span}
     * @param dimension the dimension of the original manifold
     */
    double score(WeightedPoints cloud, int dimension) {
        double mass = cloud.mass();
        double pooled = Math.max(inertia / mass / dimension, 1e-200);
        int[][] members = Indices.groups(labels, centres.size());
        return Vectors.total(
                Parallel.map(members.length, k -> score(cloud, centres.get(k), members[k], pooled, dimension)).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    private static double score(WeightedPoints cloud, double[] centre, int[] members, double pooled, int dimension) {
        double[] weights = Indices.select(cloud.weights(), members);
        double mass = Vectors.total(weights);
        if (mass == 0) {
            return 0;
        }
        TangentSpace space = cloud.manifold().at(centre);
        List<double[]> points = Indices.select(cloud.points(), members);
        BlockGeometry.of(cloud.manifold()).expectVolumes(centre, points);
        List<double[]> tangents = points.stream().map(space::log).toList();
        List<double[]> logs = tangents.stream().map(space::coordinates).toList();
        double[] logVolumes = space instanceof FlatTangents
                ? new double[weights.length]
                : tangents.stream()
                        .mapToDouble(tangent -> ExpJacobian.bounded(cloud.manifold(), centre, tangent))
                        .toArray();
        // One pseudo-observation with the pooled variance keeps a cluster of two or three points from having an almost
        // infinite likelihood.
        Spectrum spectrum = Spectrum.ofVariances(logs, weights, 1, pooled, dimension);
        double penalty = Math.log(cloud.mass()) / 2;
        return mass * Math.log(mass / cloud.mass())
                + spectrum.score(spectrum.bestRank(penalty), penalty)
                - Vectors.dot(weights, logVolumes);
    }
}
