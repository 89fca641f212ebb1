package org.bundlemix.cli.internal.bridge;

import java.util.List;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.internal.foreign.ForeignProvider;
import org.bundlemix.api.internal.foreign.Formulas;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Law;
import org.bundlemix.testkit.Laws;

/** A geometry (a manifold and its operations) that is written in Python. */
public final class GivenGeometry {
    /** The geometry's operations, which Python implements as described in {@link Formulas}. */
    public interface Methods extends Formulas {}

    private final ForeignProvider provider;

    /**
     * Wraps a Python geometry, and tries its methods on a few points.
     *
     * @param radius the distance within which the geometry's Riemannian logarithm is valid, or 0 if the geometry states
     *     none
     */
    public GivenGeometry(
            String name,
            Methods methods,
            int dimension,
            double[] origin,
            int tangentLength,
            double radius,
            double tolerance) {
        Claims claims = Claims.none().withTolerance(tolerance);
        provider = new ForeignProvider(
                name, methods, dimension, origin, tangentLength, radius == 0 ? claims : claims.withRadius(radius));
    }

    ForeignProvider provider() {
        return provider;
    }

    /**
     * Returns the test kit's laws that apply to this geometry. They are also checked on {@code observations}, which are
     * concatenated into one array.
     */
    public Law[] laws(double[] observations) {
        Manifold manifold = provider.manifold();
        List<double[]> given = List.of(Matrices.rows(observations, manifold.origin().length));
        return Laws.of(manifold, manifold.claims().withObservations(given), Edition.THIRD).stream()
                .filter(PythonLaws::applies)
                .toArray(Law[]::new);
    }

    /**
     * Checks a law. Returns what went wrong and how to fix it, in Python's terms, or an empty string if the law holds.
     */
    public static String failure(Law law) {
        return PythonLaws.failure(law);
    }
}
