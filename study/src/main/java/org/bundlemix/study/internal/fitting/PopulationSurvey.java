package org.bundlemix.study.internal.fitting;

import java.io.Serializable;
import java.util.List;
import org.bundlemix.study.internal.visits.Conversion;
import org.bundlemix.study.internal.visits.Omission;
import org.bundlemix.study.internal.visits.Subsamples;
import org.bundlemix.study.internal.visits.Visit;
import org.bundlemix.study.internal.warnings.SuspectObservations;
import org.jspecify.annotations.Nullable;

/**
 * What a study notes of a population besides its mixture.
 *
 * @param size its usable observations
 * @param counted those of them that have any weight
 * @param suspects none if the manifold cannot judge without a typical point of all populations
 */
public record PopulationSurvey(
        int size,
        int counted,
        List<String> coordinateNames,
        List<Omission> omitted,
        @Nullable SuspectObservations suspects)
        implements Serializable {
    public static PopulationSurvey of(Visit visit) {
        Conversion conversion = visit.conversion();
        return new PopulationSurvey(
                conversion.sample().size(),
                Subsamples.countable(conversion.sample()),
                conversion.population().coordinateNames(),
                conversion.omitted(),
                SuspectObservations.onTheirOwn(conversion).orElse(null));
    }
}
