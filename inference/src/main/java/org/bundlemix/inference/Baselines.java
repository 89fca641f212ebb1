package org.bundlemix.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Distances between samples that are computed without fitting a mixture. They serve as baselines, to show whether the
 * mixture Wasserstein distance adds anything.
 */
public final class Baselines {
    private Baselines() {}

    /** Returns the matrix of geodesic distances between the samples' Fréchet means. */
    public static DistanceMatrix ofMeans(List<Sample> samples) {
        Checks.atLeast("the number of samples", samples.size(), 1);
        Manifold manifold = samples.get(0).manifold();
        return manifold.distances(Parallel.map(
                samples.size(),
                p -> manifold.mean(samples.get(p).points(), samples.get(p).weights())
                        .point()));
    }

    /**
     * Returns the matrix of energy distances between the samples (Székely and Rizzo 2013). Each entry is the square
     * root of 2 E d(X, Y) - E d(X, X') - E d(Y, Y'), where d is the geodesic distance. The cost is one geodesic
     * distance for every pair of points in the pooled samples.
     */
    public static DistanceMatrix ofEnergy(List<Sample> samples) {
        List<List<double[]>> points = samples.stream().map(Sample::points).toList();
        List<double[]> weights = samples.stream()
                .map(sample -> Checks.shares("weight", sample.weights(), sample.size()))
                .toList();
        List<double[]> meanDistances = Parallel.map(samples.size(), a -> {
            double[] toEarlier = new double[a + 1];
            for (int i = 0; i < points.get(a).size(); i++) {
                ToDoubleFunction<double[]> distanceFromPoint =
                        samples.get(a).manifold().distanceFrom(points.get(a).get(i));
                for (int b = 0; b <= a; b++) {
                    BlockGeometry.of(samples.get(a).manifold())
                            .expectDistances(points.get(a).get(i), points.get(b));
                    toEarlier[b] += weights.get(a)[i]
                            * Vectors.dot(
                                    weights.get(b),
                                    points.get(b).stream()
                                            .mapToDouble(distanceFromPoint)
                                            .toArray());
                }
            }
            return toEarlier;
        });
        // If the geodesic distance is not of negative type, the squared energy distance can be slightly negative.
        return DistanceMatrix.ofRows(
                samples.size(),
                a -> b -> Math.sqrt(Math.max(
                        0,
                        2 * meanDistances.get(a)[b]
                                - meanDistances.get(a)[a]
                                - meanDistances.get(b)[b])));
    }
}
