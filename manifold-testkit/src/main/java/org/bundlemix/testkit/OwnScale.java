package org.bundlemix.testkit;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/**
 * Finds how small a manifold is. A geodesic is too long when log gives a shorter one that truly has the same end. A log that is merely wrong
 * gives no such proof, so it cannot shrink the trials away from its fault.
 */
final class OwnScale {
    private static final int MOST_HALVINGS = 40;
    private static final int DIRECTIONS = 8;

    private enum Geodesic {
        SHORTEST,
        TOO_LONG,
        UNKNOWN
    }

    private OwnScale() {}

    /** Returns a quarter of the least length that was too long, or 1 if none up to that is. */
    static double of(Manifold manifold) {
        double scale = 1;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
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

    /** The first directions are axes of the basis, along which a product's small factor would lie. */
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
