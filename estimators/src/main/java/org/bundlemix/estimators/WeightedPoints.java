package org.bundlemix.estimators;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/** A sample unpacked once. The weights sum to the effective number of points, (Σ w)² / Σ w². */
record WeightedPoints(Manifold manifold, List<double[]> points, double[] weights) {
    static WeightedPoints of(Sample sample) {
        return normalised(sample.manifold(), sample.points(), sample.weights());
    }

    /** Does the same without unpacking the points, each of which is then copied when it is asked for. */
    static WeightedPoints forOnePass(Sample sample) {
        return normalised(sample.manifold(), sample.pointsOneByOne(), sample.weights());
    }

    /** Joins populations, each of which counts by its effective number of points, whatever the units of its weights. */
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

    /** Returns this cloud if it is small enough, else a seeded subsample. */
    WeightedPoints subsample(int most, long seed) {
        if (size() <= most) {
            return this;
        }
        int[] chosen = weightedIndices(weights, most, seed);
        return normalised(manifold, Indices.select(points, chosen), Indices.select(weights, chosen));
    }

    /** Returns a seeded choice among the points that have any weight. */
    static int[] weightedIndices(double[] weights, int most, long seed) {
        int[] counted =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        return Indices.select(counted, Randoms.subset(counted.length, most, Randoms.stream(seed, 0)));
    }
}
