package org.example.joint;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.EstimatorProvider;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Options;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;

/**
 * A joint estimator that CI builds against each release, and then runs on this tree. It cuts the pool between two far points,
 * and gives each population's points to the nearer of the two halves' means.
 */
public final class PooledCentres implements EstimatorProvider, JointEstimator {
    @Override
    public String name() {
        return "pooled-centres";
    }

    @Override
    public String description() {
        return "Two clusters about centres that all populations share";
    }

    @Override
    public Estimator create(Options options) {
        return this;
    }

    @Override
    public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
        Sample pool = Sample.pool(samples);
        double[] first = farthest(
                pool, pool.manifold().mean(pool.points(), pool.weights()).point());
        return PooledModel.of(cut(pool, frame, first, farthest(pool, first)).mixture());
    }

    @Override
    public Estimator given(PooledModel model) {
        List<Gaussian> halves = model.mixture().components();
        return (sample, frame, seed) ->
                cut(sample, frame, halves.get(0).mean(), halves.get(1).mean());
    }

    private static double[] farthest(Sample sample, double[] from) {
        return Collections.max(
                sample.points(), Comparator.comparingDouble(sample.manifold().distanceFrom(from)));
    }

    private static Fit cut(Sample sample, Trivialization frame, double[] first, double[] second) {
        Manifold manifold = sample.manifold();
        int[] labels = sample.points().stream()
                .mapToInt(point -> manifold.distance(point, first) <= manifold.distance(point, second) ? 0 : 1)
                .toArray();
        return Clusters.of(sample, labels).fit(frame, Diagnostics.EXACT);
    }
}
