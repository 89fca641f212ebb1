package org.bundlemix.study.internal;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a study notes of a population besides its mixture.
 *
 * @param size its usable observations
 * @param counted those of them that have any weight
 * @param suspects none if the manifold cannot judge without a typical point of all populations
 */
public record Survey(
        int size,
        int counted,
        List<String> coordinateNames,
        List<Omission> omitted,
        @Nullable SuspectObservations suspects)
        implements Serializable {
    public static Survey of(Visit visit) {
        Conversion conversion = visit.conversion();
        return new Survey(
                conversion.sample().size(),
                Draws.countable(conversion.sample()),
                conversion.population().coordinateNames(),
                conversion.omitted(),
                SuspectObservations.onTheirOwn(conversion).orElse(null));
    }
}
