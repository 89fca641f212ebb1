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
 * The facts that a study records about a population, apart from its mixture.
 *
 * @param size the number of usable observations
 * @param counted the number of usable observations with positive weight
 * @param suspects the observations that look like mistakes, or null if the manifold needs a typical point of all
 *     populations to judge that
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
                Subsamples.countPositiveWeights(conversion.sample()),
                conversion.population().coordinateNames(),
                conversion.omitted(),
                SuspectObservations.onTheirOwn(conversion).orElse(null));
    }
}
