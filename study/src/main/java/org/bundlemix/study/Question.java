package org.bundlemix.study;

import java.util.function.Consumer;
import org.bundlemix.api.Message;

/**
 * Something to find out about compared populations. A new question needs no change to a study:
 *
 * <pre>{@code
 * Question<Double> widest = (compared, warnings) -> Vectors.maxAbs(compared.distances().row(0));
 * double answer = study.compare(study.fit(populations)).ask(widest);
 * }</pre>
 *
 * @param <F> its findings
 */
@FunctionalInterface
public interface Question<F> {
    /** The questions that {@link Study#analyze} chooses among. */
    enum Kind {
        /** Where a series of populations changes. */
        SERIES,
        /** Which groups of populations differ. */
        GROUPS,
        /** How single observations lie, and which groups of them differ. */
        SPECIMENS
    }

    /** Returns the findings, and hands on what a user should know before trusting them. */
    F answer(ComparedPopulations compared, Consumer<Message> warnings);
}
