package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;

/**
 * The convergence report of an iterative algorithm.
 *
 * @param converged whether the algorithm and all its inner algorithms met their tolerances within their iteration
 *     limits
 * @param iterations the number of iterations of the algorithm's main loop
 * @param warnings messages that a user should read before trusting the result
 */
public record Diagnostics(boolean converged, int iterations, List<String> warnings) implements Serializable {
    /** The diagnostics of a result computed in closed form: converged, with no iterations and no warnings. */
    public static final Diagnostics EXACT = new Diagnostics(true, 0, List.of());

    /** Creates the diagnostics with an unmodifiable copy of the warnings. */
    public Diagnostics {
        warnings = List.copyOf(warnings);
    }

    /**
     * Returns the diagnostics of one iterative algorithm. If {@code converged} is false, the diagnostics include a
     * warning that says so.
     *
     * @param search the name of the algorithm in that warning, such as "k-means"
     */
    public static Diagnostics of(String search, boolean converged, int iterations) {
        String warning = search + " did not converge in " + Texts.counted(iterations, "iteration");
        return new Diagnostics(converged, iterations, converged ? List.of() : List.of(warning));
    }

    /** Returns a copy of these diagnostics with a warning added. */
    public Diagnostics withWarning(String warning) {
        return and(new Diagnostics(true, 0, List.of(warning)));
    }

    /**
     * Combines these diagnostics with {@code inner}, the diagnostics of a nested algorithm. The result counts as
     * converged only if both algorithms converged, and it holds the warnings of both. The iterations of {@code inner}
     * are not counted.
     */
    public Diagnostics and(Diagnostics inner) {
        return new Diagnostics(
                converged && inner.converged,
                iterations,
                Stream.concat(warnings.stream(), inner.warnings.stream())
                        .distinct()
                        .toList());
    }
}
