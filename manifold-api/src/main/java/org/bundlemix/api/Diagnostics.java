package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;

/**
 * How an iterative search ended.
 *
 * @param converged whether every search in it met its tolerance before its cap
 * @param iterations the steps of its main loop
 * @param warnings what a user should know before trusting the result
 */
public record Diagnostics(boolean converged, int iterations, List<String> warnings) implements Serializable {
    /** Of a result that needed no search. */
    public static final Diagnostics EXACT = new Diagnostics(true, 0, List.of());

    /** Copies the warnings. */
    public Diagnostics {
        warnings = List.copyOf(warnings);
    }

    /** Returns the outcome of one search, with a warning that names it if it did not converge. */
    public static Diagnostics of(String search, boolean converged, int iterations) {
        String warning = search + " did not converge in " + Texts.counted(iterations, "iteration");
        return new Diagnostics(converged, iterations, converged ? List.of() : List.of(warning));
    }

    /** Returns these with one more warning. */
    public Diagnostics withWarning(String warning) {
        return and(new Diagnostics(true, 0, List.of(warning)));
    }

    /** Returns these joined with those of an inner search, whose iterations are not counted. */
    public Diagnostics and(Diagnostics inner) {
        return new Diagnostics(
                converged && inner.converged,
                iterations,
                Stream.concat(warnings.stream(), inner.warnings.stream())
                        .distinct()
                        .toList());
    }
}
