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

/** Distances between samples that need no mixture, to show whether mixtures helped. */
public final class Baselines {
    private Baselines() {}

    /** Returns the distances between the samples' Fréchet means. */
    public static DistanceMatrix ofMeans(List<Sample> samples) {
        Checks.atLeast("the number of samples", samples.size(), 1);
        Manifold manifold = samples.get(0).manifold();
        return manifold.distances(Parallel.map(
                samples.size(),
                p -> manifold.mean(samples.get(p).points(), samples.get(p).weights())
                        .point()));
    }

    /**
     * Returns the energy distances of Székely and Rizzo (2013): the root of 2 E d(X, Y) - E d(X, X') - E d(Y, Y'), for the
     * geodesic distance d. It costs one distance for every two points of all the samples.
     */
    public static DistanceMatrix ofEnergy(List<Sample> samples) {
        List<List<double[]>> points = samples.stream().map(Sample::points).toList();
        List<double[]> shares = samples.stream()
                .map(sample -> Checks.shares("weight", sample.weights(), sample.size()))
                .toList();
        List<double[]> means = Parallel.map(samples.size(), a -> {
            double[] toEarlier = new double[a + 1];
            for (int i = 0; i < points.get(a).size(); i++) {
                ToDoubleFunction<double[]> from =
                        samples.get(a).manifold().distanceFrom(points.get(a).get(i));
                for (int b = 0; b <= a; b++) {
                    BlockGeometry.of(samples.get(a).manifold())
                            .expectDistances(points.get(a).get(i), points.get(b));
                    toEarlier[b] += shares.get(a)[i]
                            * Vectors.dot(
                                    shares.get(b),
                                    points.get(b).stream().mapToDouble(from).toArray());
                }
            }
            return toEarlier;
        });
        // On a manifold that is not of negative type the difference can fall a little below zero.
        return DistanceMatrix.ofRows(
                samples.size(),
                a -> b -> Math.sqrt(Math.max(0, 2 * means.get(a)[b] - means.get(a)[a] - means.get(b)[b])));
    }
}
