package org.bundlemix.study;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnOrder;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.study.internal.fitting.PopulationSurvey;
import org.bundlemix.study.internal.pooling.PooledMean;
import org.bundlemix.study.internal.pooling.Recentring;
import org.bundlemix.study.internal.pooling.TemplatePool;
import org.bundlemix.study.internal.visits.Recipe;
import org.bundlemix.study.internal.visits.Visit;
import org.bundlemix.study.internal.visits.Visits;
import org.bundlemix.study.internal.warnings.SuspectObservations;
import org.bundlemix.study.internal.warnings.Warnings;

/**
 * The first stage of a study, which converts populations to registered samples of points, and builds their common
 * frame.
 */
final class Preparer {
    /** Visits whose recipe includes the template and the frame, with the warnings from computing those two. */
    record Framed(Visits visits, List<Message> warnings) {}

    private final Settings settings;

    @Inject
    Preparer(BoundParts parts) {
        this.settings = parts.settings();
    }

    /**
     * Determines the manifold. Populations held in memory are converted to points at once, so that an invalid
     * observation is rejected before the slow work.
     */
    Visits open(Populations populations) {
        Checks.atLeast("the number of populations", populations.names().size(), 1);
        Set<String> names = new HashSet<>();
        for (String name : populations.names()) {
            if (!names.add(name)) {
                throw new BadInputException("two populations are named '" + name + "'");
            }
        }
        Visits visits = Visits.of(
                populations, Recipe.of(ManifoldChoice.of(settings, populations), settings), settings.progress());
        if (visits.areHeld()) {
            visits.quickly("Converting", Visit::conversion);
        }
        return visits;
    }

    Framed framed(Visits visits) {
        return framed(visits, settings);
    }

    Prepared prepare(Populations populations) {
        return surveyed(framed(open(populations)));
    }

    /**
     * Returns the distances between all observations. Only recentring needs a real frame, so otherwise the trivial
     * frame is used, which avoids computing the pooled mean.
     */
    DistanceMatrix pairwise(List<Population> populations) {
        Prepared prepared = surveyed(framed(
                open(Populations.of(populations)),
                settings.recentring().isPresent() ? settings : settings.withFrame("trivial:rank=1")));
        List<String> ids = new ArrayList<>();
        List<String> paths = new ArrayList<>();
        for (Population population : prepared.populations()) {
            for (Observation observation : population.observations()) {
                ids.add(observation.id());
                paths.add(population.name() + "/" + observation.id());
            }
        }
        prepared.messages().forEach(settings.progress()::warn);
        return Sample.pool(prepared.samples())
                .distances()
                .withNames(Set.copyOf(ids).size() == ids.size() ? ids : paths);
    }

    /**
     * Assembles the prepared populations and their warnings, from surveys that an earlier pass over the populations
     * made.
     */
    Prepared prepared(Framed framed, List<PopulationSurvey> surveys) {
        settings.like()
                .ifPresent(stored ->
                        requireSameOrder(stored.columns(), surveys.get(0).coordinateNames()));
        List<Message> warnings = new ArrayList<>(Warnings.ofOmitted(
                surveys.stream().flatMap(survey -> survey.omitted().stream()).toList()));
        SuspectObservations.warning(framed.visits, surveys).ifPresent(warnings::add);
        warnings.addAll(framed.warnings);
        return new Prepared(framed.visits, surveys, kind(framed.visits.recipe().manifold()), warnings);
    }

    private static void requireSameOrder(List<String> stored, List<String> given) {
        ColumnOrder.firstMoved(stored, given).ifPresent(place -> {
            throw new BadInputException(Message.of(
                            "the column '",
                            given.get(place),
                            "' is coordinate ",
                            place + 1,
                            " here, and was coordinate ",
                            stored.indexOf(given.get(place)) + 1,
                            " when the stored mixtures were fitted")
                    .advising(
                            "; list the columns in the order used for that fit, with ",
                            Remedy.of("columns", "ReadOptions.withCoordinates")));
        });
    }

    private Prepared surveyed(Framed framed) {
        return prepared(framed, framed.visits.quickly("Converting", PopulationSurvey::of));
    }

    private static Framed framed(Visits visits, Settings settings) {
        List<Message> warnings = new ArrayList<>();
        FrameChoice framing =
                new FrameChoice(settings, visits.recipe().manifold(), warning -> warnings.add(Message.of(warning)));
        Optional<double[]> template = framing.template(() -> TemplatePool.of(visits));
        Visits registered = visits.under(visits.recipe().withTemplate(template));
        if (template.isPresent() && registered.areHeld()) {
            registered.each("Registering", Visit::sample);
        }
        Trivialization frame = framing.frame(template, () -> PooledMean.of(registered));
        Visits framed = registered.under(registered.recipe().withFrame(frame));

        Optional<Recentring> recentring = Recentring.of(framed, settings, warnings::add);
        return new Framed(
                recentring.isEmpty() ? framed : framed.under(framed.recipe().withRecentring(recentring)),
                List.copyOf(warnings));
    }

    /**
     * Returns the kind of observation that the manifold's provider declares, or plain coordinates if it has no
     * provider.
     */
    private ObservationKind kind(Manifold manifold) {
        return settings.plugins().manifolds().stream()
                .filter(provider -> provider.name().equals(manifold.spec().name()))
                .map(ManifoldProvider::observationKind)
                .findFirst()
                .orElse(ObservationKind.COORDINATES);
    }
}
