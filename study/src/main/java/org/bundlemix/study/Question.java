package org.bundlemix.study;

import java.util.function.Consumer;
import org.bundlemix.api.Message;

/**
 * An analysis that takes fitted and compared populations, and returns findings. Implement this interface to add an
 * analysis without changing {@link Study}:
 *
 * <pre>{@code
 * Question<Double> widest = (compared, warnings) -> Vectors.maxAbs(compared.distances().row(0));
 * double answer = study.compare(study.fit(populations)).ask(widest);
 * }</pre>
 *
 * @param <F> the type of the findings
 */
@FunctionalInterface
public interface Question<F> {
    /** The kinds of built-in analysis that {@link Study#analyze} chooses among. */
    enum Kind {
        /** Treats the populations as an ordered series, and asks where it changes. */
        SERIES,
        /** Treats the populations as unordered, and asks which of them, or which groups of them, differ. */
        GROUPS,
        /** Treats each observation as a specimen, and asks how the specimens vary and which groups of them differ. */
        SPECIMENS
    }

    /**
     * Runs this analysis on {@code compared} and returns its findings. Any caveat about the findings is passed to
     * {@code warnings}.
     */
    F answer(ComparedPopulations compared, Consumer<Message> warnings);
}
