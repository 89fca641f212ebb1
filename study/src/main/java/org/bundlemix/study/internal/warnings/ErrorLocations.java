package org.bundlemix.study.internal.warnings;

import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;

/** Says in a message which population, and which line of which file, it is about. */
public final class ErrorLocations {
    private ErrorLocations() {}

    /** Runs work on one population, and puts its name and file before any complaint. */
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
