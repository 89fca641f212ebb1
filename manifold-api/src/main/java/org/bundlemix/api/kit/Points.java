package org.bundlemix.api.kit;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Descent;

/** Utilities that check whether arrays are valid points of a manifold, and convert nearly valid arrays to points. */
public final class Points {
    /**
     * The numerical tolerance that {@link Manifold#check} should allow in a point's constraints, such as unit length.
     */
    public static final double TOLERANCE = 1e-9;

    private static final double ROUNDING = 0.01;

    private Points() {}

    /**
     * Returns the reason why an array is not a point of the manifold, or empty if it is one. Unlike
     * {@link Manifold#check}, this also checks the array's length and that its values are finite.
     */
    public static Optional<String> problem(Manifold manifold, double[] values) {
        return malformed(manifold, values, manifold.origin().length).or(() -> manifold.check(values));
    }

    /**
     * Throws a {@link BadInputException} unless {@code values} is a point of the manifold. The message refers to the
     * array as {@code what}.
     */
    public static void require(Manifold manifold, double[] values, String what) {
        problem(manifold, values).ifPresent(reason -> {
            throw new BadInputException(what + " is not a point of " + manifold.spec() + ": " + reason);
        });
    }

    /**
     * Throws a {@link BadInputException} unless the array has exactly {@code length} values, all of them finite. The
     * manifold is used only in the message.
     */
    public static void requireWellFormed(Manifold manifold, double[] values, int length) {
        malformed(manifold, values, length).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
    }

    /**
     * Projects an observation onto the manifold, provided that it already lies on the manifold apart from rounding
     * error. This is the default implementation of {@link Manifold#toPoint}.
     *
     * @throws BadInputException if the observation has the wrong length or a value that is not finite, or is too far
     *     from the manifold. It is too far if projection changes some value by more than 0.01 × max(1, m), where m is
     *     the largest absolute value in the projected point.
     */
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
                manifold.check(observation)
                        .orElse("projecting it onto the manifold does not give a valid point nearby"));
        throw new BadInputException(
                projects ? problem.advising("; ", Remedy.PROJECT, " moves such points onto the manifold") : problem);
    }

    /**
     * Returns the weighted sum of the points' Riemannian logarithms in the given tangent space. The sum is computed in
     * parallel in a fixed order, so the result does not depend on the number of threads.
     */
    public static double[] sumOfLogs(TangentSpace space, List<double[]> points, double[] weights) {
        Checks.count("weights (one for each point)", weights.length, points.size());
        Checks.total("weight", weights);
        return Descent.gradient(space, points, weights).direction();
    }

    /**
     * Converts user-supplied values, such as a stored mean or a reference point, to a point of the manifold. Values
     * that are already a valid point are returned exactly as they are, and any others are converted like a raw
     * observation.
     */
    public static double[] given(Manifold manifold, double[] values) {
        if (problem(manifold, values).isEmpty()) {
            return values;
        }
        return manifold.preparation().isPresent() ? nearby(manifold, values) : manifold.toPoint(values);
    }

    private static Optional<String> malformed(Manifold manifold, double[] values, int length) {
        if (values.length != length) {
            return Optional.of(
                    "it has " + values.length + " values, but the manifold " + manifold.spec() + " needs " + length);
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
