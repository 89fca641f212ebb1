package org.example.hyperbolic;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;

/**
 * A joint estimator that clusters the pooled points of all populations, and then gives each population its own weights
 * for those shared components.
 */
record CommonCentres(int k) implements JointEstimator {
    private static final int MOST_ROUNDS = 300;

    /**
     * Learns the shared components. Points are reassigned until each belongs to the cluster with the nearest mean, so
     * that each covariance describes the points that later fits assign to its component.
     */
    @Override
    public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
        Sample pool = Sample.pool(samples);
        Fit fit = new FarthestFirst(k).fit(pool, frame, seed);
        int[] labels = nearestMeans(fit.mixture(), pool);
        int rounds = 0;
        while (!Arrays.equals(labels, fit.labels()) && rounds < MOST_ROUNDS) {
            fit = Clusters.of(pool, labels).fit(frame, Diagnostics.EXACT);
            labels = nearestMeans(fit.mixture(), pool);
            rounds++;
        }
        Diagnostics search = Diagnostics.of("settling the centres", Arrays.equals(labels, fit.labels()), rounds);
        return PooledModel.of(fit.mixture()).withDiagnostics(search.and(fit.diagnostics()));
    }

    @Override
    public Estimator given(PooledModel model) {
        List<Gaussian> components = model.mixture().components();
        return (sample, frame, seed) -> {
            double[] pointWeights = sample.weights();
            int[] labels = nearestMeans(model.mixture(), sample);
            double[] weights = new double[components.size()];
            for (int i = 0; i < labels.length; i++) {
                weights[labels[i]] += pointWeights[i];
            }
            return Fit.of(GaussianMixture.of(frame, weights, components), labels, Diagnostics.EXACT);
        };
    }

    private static int[] nearestMeans(GaussianMixture pooled, Sample sample) {
        return sample.points().stream()
                .mapToInt(point -> Vectors.argMax(pooled.components().stream()
                        .mapToDouble(component -> -pooled.manifold().distance(point, component.mean()))
                        .toArray()))
                .toArray();
    }
}
