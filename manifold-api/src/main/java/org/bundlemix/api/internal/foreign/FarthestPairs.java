package org.bundlemix.api.internal.foreign;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Tries a geometry's log and distance on the points that it is really asked about, since many faults show only far out. Each pair that is a good deal
 * farther apart than any before is tried, which takes a few calls in all. One thread uses it at a time.
 */
final class FarthestPairs {
    private static final double FARTHER = 1.1;

    /** No error of rounding or of an iteration is this large a share of the distance. */
    private static final double GROSS = 1e-2;

    /** A pair fails only if it does so with its base moved aside by this share of the gap too, since one on the cut locus may. */
    private static final double ASIDE = 0.05;

    private final Calls calls;
    private final String name;
    private double farthest;
    private boolean isTrying;

    /** Takes the gap between two points' values within which the laws are known to hold. */
    FarthestPairs(Calls calls, String name, double known) {
        this.calls = calls;
        this.name = name;
        this.farthest = known;
    }

    /** Returns the law that the farthest of some pairs breaks. A list of one stands for all. */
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

    /** A log that is not finite says that there is none, and breaks no law. The end may be another array for the same point, as in a quotient. */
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
            return Optional.of("exp and log are inverse: " + pair + ", exp(x, log(x, y)) is " + Texts.brief(end));
        }
        double length = Math.sqrt(calls.inner(List.of(base), List.of(log), List.of(log))[0]);
        double distance = calls.has(Calls.Method.DISTANCE) ? one(Calls.Method.DISTANCE, base, point)[0] : length;
        return Math.abs(distance - length) > GROSS * length
                ? Optional.of("the length of log is the distance: " + pair + " they are " + Texts.brief(length)
                        + " and " + Texts.brief(distance))
                : Optional.empty();
    }

    private double[] one(Calls.Method method, double[] first, double[] second) {
        return calls.rows(method, List.of(List.of(first), List.of(second))).get(0);
    }
}
