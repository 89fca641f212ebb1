package org.bundlemix.api.internal.foreign;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Spot-checks a foreign manifold's {@code log} and {@code distance} on the points that they are actually called with,
 * because many faults appear only at large distances. A pair is checked only if it is substantially farther apart than
 * every earlier pair, so the checks take few calls in total. This class is not thread-safe.
 */
final class FarthestPairs {
    private static final double FARTHER = 1.1;

    /** A relative error that is too large to come from rounding or from an iterative solver. */
    private static final double GROSS = 1e-2;

    /**
     * A failing pair is retried with its base point moved by this fraction of the pair's separation, because a correct
     * manifold may fail on the cut locus.
     */
    private static final double ASIDE = 0.05;

    private final Calls calls;
    private final String name;
    private double farthest;
    private boolean isTrying;

    /**
     * Creates the checker.
     *
     * @param known the Euclidean distance between two points' arrays up to which the geometric laws have already been
     *     checked
     */
    FarthestPairs(Calls calls, String name, double known) {
        this.calls = calls;
        this.name = name;
        this.farthest = known;
    }

    /**
     * Checks the most distant of the given pairs, and describes the geometric law that it violates, if any. A list with
     * a single element is broadcast to every pair.
     */
    Optional<String> brokenLaw(List<double[]> bases, List<double[]> points) {
        if (isTrying) {
            return Optional.empty();
        }
        double[] gaps = IntStream.range(0, Math.max(bases.size(), points.size()))
                .mapToDouble(i ->
                        Math.sqrt(Vectors.squaredDistance(bases.get(i % bases.size()), points.get(i % points.size()))))
                .toArray();
        int widest = Vectors.argMax(gaps);
        if (!(gaps[widest] > FARTHER * farthest)) {
            return Optional.empty();
        }
        farthest = gaps[widest];
        double[] base = bases.get(widest % bases.size());
        double[] point = points.get(widest % points.size());
        isTrying = true;
        try {
            return brokenLaw(base, point)
                    .filter(any -> brokenLaw(aside(base), point).isPresent())
                    .map(law -> name + " breaks the law that " + law);
        } finally {
            isTrying = false;
        }
    }

    private double[] aside(double[] base) {
        double[] axis = TangentBasis.at(calls, base, calls.dimension(), one(Calls.Method.LOG, base, base).length)
                .axes()[0];
        return one(Calls.Method.EXP, base, Vectors.scaled(Vectors.unit(axis), ASIDE * farthest));
    }

    /**
     * Describes the geometric law that one pair violates, if any. A non-finite logarithm means that none exists, which
     * is not a violation. The geodesic may end at a different array that represents the same point, as in a quotient
     * manifold.
     */
    private Optional<String> brokenLaw(double[] base, double[] point) {
        double[] log = one(Calls.Method.LOG, base, point);
        if (!Vectors.isFinite(log) || Vectors.maxAbs(log) == 0) {
            return Optional.empty();
        }
        String pair = "from x = " + Texts.brief(base) + " to y = " + Texts.brief(point);
        double[] end = one(Calls.Method.EXP, base, log);
        double gap = Math.sqrt(Vectors.squaredDistance(base, point));
        if (Math.sqrt(Vectors.squaredDistance(end, point)) > GROSS * gap
                && Vectors.norm(one(Calls.Method.LOG, point, end)) > GROSS * gap) {
            return Optional.of(
                    "exp and log are inverse: " + pair + ", exp(x, log(x, y)) should be y, but is " + Texts.brief(end));
        }
        double length = Math.sqrt(calls.inner(List.of(base), List.of(log), List.of(log))[0]);
        double distance = calls.has(Calls.Method.DISTANCE) ? one(Calls.Method.DISTANCE, base, point)[0] : length;
        return Math.abs(distance - length) > GROSS * length
                ? Optional.of("the length of log is the distance: " + pair + ", the norm of log(x, y) is "
                        + Texts.brief(length) + ", but distance(x, y) is " + Texts.brief(distance))
                : Optional.empty();
    }

    private double[] one(Calls.Method method, double[] first, double[] second) {
        return calls.rows(method, List.of(List.of(first), List.of(second))).get(0);
    }
}
