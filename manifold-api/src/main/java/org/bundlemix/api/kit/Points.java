package org.bundlemix.api.kit;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Descent;

/** Checks of arrays that should be points of a manifold. */
public final class Points {
    /** How far from exact a point may be and still pass a geometry's check. */
    public static final double TOLERANCE = 1e-9;

    private static final double ROUNDING = 0.01;

    private Points() {}

    /** Returns why the values are not a point, their number and finiteness included. */
    public static Optional<String> problem(Manifold manifold, double[] values) {
        return malformed(manifold, values, manifold.origin().length).or(() -> manifold.check(values));
    }

    /** Requires a point; {@code what} names it in the message. */
    public static void require(Manifold manifold, double[] values, String what) {
        problem(manifold, values).ifPresent(reason -> {
            throw new BadInputException(what + " is not a point of " + manifold.spec() + ": " + reason);
        });
    }

    /** Requires finite values of the given number. */
    public static void requireWellFormed(Manifold manifold, double[] values, int length) {
        malformed(manifold, values, length).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
    }

    /** Returns the point that an observation is, but for rounding. */
    public static double[] nearby(Manifold manifold, double[] observation) {
        requireWellFormed(manifold, observation, manifold.origin().length);
        double[] point = manifold.project(observation);
        double moved = Vectors.maxAbs(Vectors.sum(point, -1, observation));
        boolean projects = Vectors.isFinite(point) && manifold.check(point).isEmpty();
        if (projects && moved <= ROUNDING * Math.max(1, Vectors.maxAbs(point))) {
            return point;
        }
        Message problem = Message.of(
                "not a point of ",
                manifold.spec(),
                ": ",
                manifold.check(observation).orElse("its projection is not one"));
        throw new BadInputException(
                projects ? problem.advising("; ", Remedy.PROJECT, " moves such points onto the manifold") : problem);
    }

    /** Returns Σ weights[i] · log points[i], summed on all cores in an order that the thread count cannot change. */
    public static double[] sumOfLogs(TangentSpace space, List<double[]> points, double[] weights) {
        Checks.count("weights", weights.length, points.size());
        Checks.total("weight", weights);
        return Descent.gradient(space, points, weights).direction();
    }

    /** Reads a mean or a reference: a point is kept to the bit, and anything else is taken as an observation. */
    public static double[] given(Manifold manifold, double[] values) {
        if (problem(manifold, values).isEmpty()) {
            return values;
        }
        return manifold.preparation().isPresent() ? nearby(manifold, values) : manifold.toPoint(values);
    }

    private static Optional<String> malformed(Manifold manifold, double[] values, int length) {
        if (values.length != length) {
            return Optional.of("it has " + values.length + " values, and " + manifold.spec() + " needs " + length);
        }
        for (int i = 0; i < length; i++) {
            if (!Double.isFinite(values[i])) {
                return Optional.of(
                        "value " + (i + 1) + " is " + values[i] + (Double.isNaN(values[i]) ? ", or missing" : ""));
            }
        }
        return Optional.empty();
    }
}
