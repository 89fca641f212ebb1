package org.bundlemix.cli.internal.bridge;

import java.util.Map;
import java.util.regex.Pattern;
import org.bundlemix.testkit.Law;

/** Selects the test kit's laws for a geometry that is written in Python, and words their failures in Python's terms. */
final class PythonLaws {
    /**
     * Matches the names of the test kit's laws that are skipped for a Python geometry. They concern Java's arrays,
     * threads and optional methods, which the adapter handles.
     */
    private static final Pattern OF_THE_ADAPTER = Pattern.compile(
            "array|threads|inputs are left|one input|stays when|shortcuts|logs agrees|geodesic agrees|parts are|pictures|[Tt]raits|bad observations|proportions");

    /** The advice for each law, by its name, whose advice in the test kit is about methods that only Java has. */
    private static final Map<String, String> REMEDIES = Map.of(
            "transport is parallel",
            "Fix transport(), or leave it out. If it is left out, fix exp() and log().",
            "the basis is orthonormal",
            "Fix inner(), which must be symmetric and bilinear.",
            "the mean is stationary",
            "Fix log() or inner().",
            "observations give their points",
            "Fix project(), which must leave a point as it is.",
            "the laws hold on the given observations",
            "Fix the method named in this message so that it handles the given points, or make check() reject them.");

    /** Maps the Java names in a failure to their Python equivalents. No key overlaps another. */
    private static final Map<String, String> NAMES = Map.of(
            "make the manifold's claims() return a looser tolerance, such as Claims.none().withTolerance(1e-5)",
            "give the geometry a looser tolerance, such as tolerance = 1e-5",
            "with Claims.withRadius",
            "in the attribute radius",
            "dimension()",
            "dimension",
            "transportTo",
            "transport",
            "logVolumeDensity",
            "log_volume_density",
            "at(x).log(y)",
            "log(x, y)",
            "the point that mean() returns",
            "the computed mean",
            "org.bundlemix.api.BadInputException: ",
            "an error: ");

    private PythonLaws() {}

    static boolean applies(Law law) {
        return !OF_THE_ADAPTER.matcher(law.name()).find();
    }

    /** Checks a law. Returns what went wrong and how to fix it, or an empty string if the law holds. */
    static String failure(Law law) {
        try {
            new Law(law.name(), REMEDIES.getOrDefault(law.name(), law.remedy()), law.trial()).check();
            return "";
        } catch (AssertionError broken) {
            String failure =
                    String.valueOf(broken.getMessage()).substring(law.name().length() + 2);
            for (Map.Entry<String, String> name : NAMES.entrySet()) {
                failure = failure.replace(name.getKey(), name.getValue());
            }
            return failure;
        }
    }
}
