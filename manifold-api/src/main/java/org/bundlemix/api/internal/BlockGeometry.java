package org.bundlemix.api.internal;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;

/**
 * A geometry whose every call is costly, as one in another language is. A loop announces the points that it is about to ask for, and the geometry computes
 * their answers in one call and keeps them. An announcement changes no result, and for any other geometry it does nothing.
 */
public interface BlockGeometry {
    BlockGeometry NONE = new BlockGeometry() {};

    /** A tangent space of such a geometry. */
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

    /** Announces {@link Manifold#check} and {@link Manifold#toPoint}. */
    default void expectChecks(List<double[]> observations) {}

    default void expectLogs(double[] base, List<double[]> points) {}

    default void expectDistances(double[] base, List<double[]> points) {}

    /** Announces the volume density of exp at the logs of some points. */
    default void expectVolumes(double[] base, List<double[]> points) {}

    /** Returns the Fréchet means of many small sets of points, if it can find them together. The weights of each set sum to 1. */
    default Optional<List<FrechetMean>> means(List<List<double[]>> sets, List<double[]> weights) {
        return Optional.empty();
    }
}
