package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Vectors;

/** The assignment step of {@link Lloyd}'s k-means iteration, which labels each point with its nearest centre. */
interface Assignment {
    /** A cluster's centre, with the manifold's tangent space at that point. */
    record Centre(double[] point, TangentSpace space) {}

    /**
     * The weighted sums that one assignment step accumulates.
     *
     * @param logs for each centre, the weighted sum of the Riemannian logarithms of its points; may be an empty array
     *     if the centre has no points
     * @param masses for each centre, the total weight of its points
     * @param inertia the weighted sum of squared distances from the points to their centres
     */
    record Tally(double[][] logs, double[] masses, double inertia) {
        Tally plus(Tally other) {
            double[][] sums = new double[logs.length][];
            Arrays.setAll(sums, k -> logs[k].length < other.logs[k].length ? other.logs[k].clone() : logs[k].clone());
            for (int k = 0; k < sums.length; k++) {
                Vectors.add(sums[k], 1, logs[k].length < other.logs[k].length ? logs[k] : other.logs[k]);
            }
            return new Tally(sums, Vectors.sum(masses, 1, other.masses), inertia + other.inertia);
        }
    }

    /**
     * Overwrites {@code labels}, which on entry holds the labels of the previous call, with the index of each point's
     * nearest centre, and returns the clusters' sums.
     */
    Tally assign(List<Centre> centres, int[] labels);
}
