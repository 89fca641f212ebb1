package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Vectors;

/** Gives each point of a cloud its nearest centre, once in each of {@link Lloyd}'s iterations. */
interface Assignment {
    /** A point of the manifold, with its tangent space. */
    record Centre(double[] point, TangentSpace space) {}

    /** For each centre, the weighted sums over its points. A centre with no point may have a sum of logs of no length. */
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

    /** Writes the labels, which hold those of the call before. */
    Tally assign(List<Centre> centres, int[] labels);
}
