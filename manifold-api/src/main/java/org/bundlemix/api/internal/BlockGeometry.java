package org.bundlemix.api.internal;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;

/**
 * A manifold for which every call is costly, such as one implemented in Python, and which therefore supports
 * prefetching. Before a loop, the caller passes the points that it will need to an {@code expect} method; the manifold
 * computes all the results in one batch and caches them. Prefetching changes no result, and does nothing on other
 * manifolds.
 */
public interface BlockGeometry {
    BlockGeometry NONE = new BlockGeometry() {};

    /** A tangent space that can prefetch its Riemannian logarithms and exponential maps in batches. */
    interface Tangents {
        void expectLogs(List<double[]> points);

        void expectExps(List<double[]> vectors);
    }

    static BlockGeometry of(Manifold manifold) {
        return manifold instanceof BlockGeometry blocks ? blocks : NONE;
    }

    static void expectLogs(TangentSpace space, List<double[]> points) {
        if (space instanceof Tangents blocks) {
            blocks.expectLogs(points);
        }
    }

    static void expectExps(TangentSpace space, List<double[]> vectors) {
        if (space instanceof Tangents blocks) {
            blocks.expectExps(vectors);
        }
    }

    /** Prefetches the results of {@link Manifold#check} and {@link Manifold#toPoint} for the observations. */
    default void expectChecks(List<double[]> observations) {}

    default void expectLogs(double[] base, List<double[]> points) {}

    default void expectDistances(double[] base, List<double[]> points) {}

    /** Prefetches {@link Manifold#logVolumeDensity} at the points' Riemannian logarithms from {@code base}. */
    default void expectVolumes(double[] base, List<double[]> points) {}

    /**
     * Returns the Fréchet means of many small sets of points, or empty if the manifold cannot compute them in one
     * batch. The weights of each set sum to 1.
     */
    default Optional<List<FrechetMean>> means(List<List<double[]>> sets, List<double[]> weights) {
        return Optional.empty();
    }
}
