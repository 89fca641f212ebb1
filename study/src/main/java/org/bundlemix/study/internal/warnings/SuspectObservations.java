package org.bundlemix.study.internal.warnings;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.internal.fitting.PopulationSurvey;
import org.bundlemix.study.internal.pooling.PooledRows;
import org.bundlemix.study.internal.visits.Conversion;
import org.bundlemix.study.internal.visits.Visits;

/**
 * The observations of one population that the manifold flags as probable mistakes.
 *
 * @param first the location of the first such observation and the reason, or an empty string if there is none
 */
public record SuspectObservations(String first, int count) implements Serializable {
    /** The maximum number of evenly spaced points among which a typical (central) point is chosen. */
    private static final int CANDIDATES = 64;

    /**
     * Aborts the check of one population when the manifold asks for the typical point, which needs a pass over all
     * populations.
     */
    private static final class TypicalPointNeeded extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public static Optional<SuspectObservations> onTheirOwn(Conversion conversion) {
        try {
            return Optional.of(of(conversion, () -> {
                throw new TypicalPointNeeded();
            }));
        } catch (TypicalPointNeeded e) {
            return Optional.empty();
        }
    }

    /**
     * Returns a single warning for all populations, which describes the first suspect observation and counts the
     * others.
     */
    public static Optional<Message> warning(Visits visits, List<PopulationSurvey> surveys) {
        List<SuspectObservations> found = surveys.stream()
                .flatMap(survey -> Stream.ofNullable(survey.suspects()))
                .toList();
        if (found.size() < surveys.size()) {
            double[] typical = typicalPoint(visits, surveys);
            found = visits.quickly("Checking observations", visit -> of(visit.conversion(), () -> typical));
        }
        int others = found.stream().mapToInt(SuspectObservations::count).sum() - 1;
        return found.stream()
                .filter(each -> each.count > 0)
                .findFirst()
                .map(each -> Message.of(
                        each.first,
                        others > 0 ? "; the same holds for " + Texts.counted(others, "other observation") : ""));
    }

    private static double[] typicalPoint(Visits visits, List<PopulationSurvey> surveys) {
        PooledRows pool =
                new PooledRows(surveys.stream().mapToInt(PopulationSurvey::size).toArray());
        List<double[]> few = pool.unregisteredPoints(visits, "Finding a typical point", pool.spread(CANDIDATES));
        return Descent.centralPoint(visits.recipe().manifold(), few, Vectors.filled(few.size(), 1));
    }

    private static SuspectObservations of(Conversion conversion, Supplier<double[]> typical) {
        List<double[]> points = conversion.sample().pointsOneByOne();
        String first = "";
        int count = 0;
        for (int i = 0; i < points.size(); i++) {
            Optional<String> warning = conversion.sample().manifold().doubtAbout(points.get(i), typical);
            if (warning.isPresent() && count++ == 0) {
                Observation observation = conversion.population().observations().get(i);
                first = ErrorLocations.of(conversion.population(), observation) + ", id '" + observation.id() + "': "
                        + warning.get();
            }
        }
        return new SuspectObservations(first, count);
    }
}
