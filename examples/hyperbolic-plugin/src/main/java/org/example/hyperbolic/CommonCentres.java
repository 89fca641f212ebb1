package org.example.hyperbolic;

import java.util.List;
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

/** Clusters all populations together, and then gives each its own weights for those components. */
record CommonCentres(int k) implements JointEstimator {
    @Override
    public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
        Fit pooled = new FarthestFirst(k).fit(Sample.pool(samples), frame, seed);
        return PooledModel.of(pooled.mixture());
    }

    @Override
    public Estimator given(PooledModel model) {
        List<Gaussian> components = model.mixture().components();
        return (sample, frame, seed) -> {
            List<double[]> points = sample.points();
            double[] pointWeights = sample.weights();
            int[] labels = new int[sample.size()];
            double[] weights = new double[components.size()];
            for (int i = 0; i < labels.length; i++) {
                labels[i] = nearest(model.mixture(), points.get(i));
                weights[labels[i]] += pointWeights[i];
            }
            return Fit.of(GaussianMixture.of(frame, weights, components), labels, Diagnostics.EXACT);
        };
    }

    private static int nearest(GaussianMixture pooled, double[] point) {
        return Vectors.argMax(pooled.components().stream()
                .mapToDouble(component -> -pooled.manifold().distance(point, component.mean()))
                .toArray());
    }
}
