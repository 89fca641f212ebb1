package org.bundlemix.cli.internal.bridge;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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
    /**
     * Matches the names of the test kit's laws that are skipped for a Python geometry. They concern Java's arrays,
     * threads and optional methods, which the adapter handles.
     */
    private static final Pattern OF_THE_ADAPTER = Pattern.compile(
            "array|threads|inputs are left|one input|stays when|shortcuts|logs agrees|geodesic agrees|parts are|pictures|[Tt]raits|bad observations|proportions");

    /** Maps phrases in the test kit's advice, which names Java methods, to their Python equivalents. */
    private static final Map<String, String> IN_PYTHON = Map.of(
            "Fix transportTo, or return Optional.empty() and supply a frame of your own.",
            "Fix transport, or leave it out. If it is left out, fix exp and log.",
            ", or transportTo",
            ", or transport",
            "as in Claims.none().withTolerance(1e-5), in the manifold's claims()",
            "as in tolerance = 1e-5",
            "Fix coordinates and vector, or dimension.",
            "Fix inner, which must be symmetric and bilinear.",
            "Fix mean, or leave it to the default.",
            "Fix log or inner.",
            "Fix toPoint, toObservation or project.",
            "Fix project, which must leave a point as it is.",
            "have toPoint",
            "have check",
            "logVolumeDensity",
            "log_volume_density",
            "it threw org.bundlemix.api.BadInputException: ",
            "");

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
                .filter(law -> !OF_THE_ADAPTER.matcher(law.name()).find())
                .toArray(Law[]::new);
    }

    /**
     * Checks a law. Returns what went wrong and how to fix it, in Python's terms, or an empty string if the law holds.
     */
    public static String failure(Law law) {
        try {
            law.check();
            return "";
        } catch (AssertionError broken) {
            String failure =
                    String.valueOf(broken.getMessage()).substring(law.name().length() + 2);
            for (Map.Entry<String, String> words : IN_PYTHON.entrySet()) {
                failure = failure.replace(words.getKey(), words.getValue());
            }
            return failure;
        }
    }
}
