package org.example.hyperbolic;

import java.util.SplittableRandom;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;

/**
 * An estimator that clusters by farthest-first traversal: each new centre is the point farthest from the centres chosen
 * so far, and every point is assigned to its nearest centre.
 */
record FarthestFirst(int k) implements Estimator {
    @Override
    public Fit fit(Sample sample, Trivialization frame, long seed) {
        int[] labels = new int[sample.size()];
        double[] nearest = sample.distancesFrom(new SplittableRandom(seed).nextInt(sample.size()));
        for (int cluster = 1; cluster < k; cluster++) {
            double[] distances = sample.distancesFrom(Vectors.argMax(nearest));
            for (int i = 0; i < labels.length; i++) {
                if (distances[i] < nearest[i]) {
                    nearest[i] = distances[i];
                    labels[i] = cluster;
                }
            }
        }
        return Clusters.of(sample, labels).fit(frame, Diagnostics.EXACT);
    }
}
