package org.bundlemix.testkit;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/**
 * Estimates a manifold's length scale, so that the laws can use shorter geodesics on a small manifold. A geodesic
 * counts as too long (not minimising) only if log returns a shorter vector that exp really maps to the same end point.
 * A log that is simply wrong gives no such proof, so it cannot shrink the tests until its fault is hidden.
 */
final class OwnScale {
    private static final int MAX_HALVINGS = 40;
    private static final int DIRECTIONS = 8;

    /** Whether a tested geodesic is minimising. It is unknown if exp and log disagree or fail. */
    private enum Geodesic {
        SHORTEST,
        TOO_LONG,
        UNKNOWN
    }

    private OwnScale() {}

    /**
     * Returns a quarter of the shortest tested length at which a geodesic from the origin was not minimising, or 1 if
     * no such length up to 1 was found.
     */
    static double of(Manifold manifold) {
        double scale = 1;
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
            double length = Math.scalb(1.0, -halvings);
            List<Geodesic> found = IntStream.range(0, 2 * DIRECTIONS)
                    .mapToObj(direction -> tried(manifold, direction, length))
                    .toList();
            if (found.stream().allMatch(Geodesic.SHORTEST::equals)) {
                return scale;
            }
            scale = found.contains(Geodesic.TOO_LONG) ? length / 4 : scale;
        }
        return 1;
    }

    /**
     * Classifies the geodesic of the given length in one numbered direction from the origin. The first directions are
     * the basis axes, because a small factor of a product manifold would lie along one of those.
     */
    private static Geodesic tried(Manifold manifold, int direction, double length) {
        try {
            int dimension = manifold.dimension();
            TangentSpace origin = manifold.at(manifold.origin());
            double[] unit = direction < Math.min(DIRECTIONS, dimension)
                    ? Vectors.axis(dimension, direction)
                    : Vectors.unit(Randoms.normal(dimension, Randoms.stream(1, direction)));
            double[] end =
                    origin.exp(origin.vector(Vectors.scaled(unit, length))).clone();
            double[] log = origin.log(end).clone();
            double found = Math.sqrt(origin.inner(log, log));
            if (!(manifold.distance(origin.exp(log), end) <= 1e-3 * length && found <= 1.01 * length)) {
                return Geodesic.UNKNOWN;
            }
            return found < 0.99 * length ? Geodesic.TOO_LONG : Geodesic.SHORTEST;
        } catch (RuntimeException | LinkageError | StackOverflowError leftToTheLaws) {
            return Geodesic.UNKNOWN;
        }
    }
}
