package org.bundlemix.study.internal.warnings;

import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;

/** Formats the population, file and line that an error message refers to. */
public final class ErrorLocations {
    private ErrorLocations() {}

    /**
     * Runs {@code work}, and prefixes the message of any {@link BadInputException} with the population's file and name.
     */
    public static <T> T naming(Population population, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw e.at(of(population));
        }
    }

    public static String of(Population population) {
        return of(population, population.observations().get(0));
    }

    public static String of(Population population, Observation observation) {
        return (observation.place().isEmpty() ? "" : observation.place() + ": ") + "population '" + population.name()
                + "'";
    }
}
