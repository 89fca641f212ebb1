package org.bundlemix.estimators;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * A sample's points and weights, unpacked once for repeated use. The weights are scaled to sum to the effective number
 * of points, (Σ w)² / Σ w².
 */
record WeightedPoints(Manifold manifold, List<double[]> points, double[] weights) {
    static WeightedPoints of(Sample sample) {
        return normalised(sample.manifold(), sample.points(), sample.weights());
    }

    /** Like {@link #of}, but without unpacking the points: each point is copied whenever it is requested. */
    static WeightedPoints forOnePass(Sample sample) {
        return normalised(sample.manifold(), sample.pointsOneByOne(), sample.weights());
    }

    /**
     * Concatenates populations. Each contributes a total weight equal to its effective number of points, whatever the
     * units of its original weights.
     */
    static WeightedPoints pool(List<WeightedPoints> parts) {
        return new WeightedPoints(
                parts.get(0).manifold,
                parts.stream().flatMap(part -> part.points.stream()).toList(),
                Vectors.join(parts.stream().map(WeightedPoints::weights).toList()));
    }

    private static WeightedPoints normalised(Manifold manifold, List<double[]> points, double[] weights) {
        double[] shares = Checks.shares("weight", weights, points.size());
        return new WeightedPoints(manifold, points, Vectors.scaled(shares, 1 / Vectors.dot(shares, shares)));
    }

    int size() {
        return weights.length;
    }

    double mass() {
        return Vectors.total(weights);
    }

    /**
     * Returns these points if there are at most {@code maxSize}, and otherwise a seeded subsample of at most that size.
     */
    WeightedPoints subsample(int maxSize, long seed) {
        if (size() <= maxSize) {
            return this;
        }
        int[] chosen = weightedIndices(weights, maxSize, seed);
        return normalised(manifold, Indices.select(points, chosen), Indices.select(weights, chosen));
    }

    /**
     * Returns the indices of a seeded, uniformly random subsample of at most {@code maxSize} of the points that have
     * positive weight.
     */
    static int[] weightedIndices(double[] weights, int maxSize, long seed) {
        int[] counted =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        return Indices.select(counted, Randoms.subset(counted.length, maxSize, Randoms.stream(seed, 0)));
    }
}
