package org.bundlemix.study;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.study.internal.Omission;
import org.bundlemix.study.internal.Survey;
import org.bundlemix.study.internal.Visit;
import org.bundlemix.study.internal.Visits;

/**
 * Populations as samples of one manifold, registered if it needs that, with the frame to fit them in. If the populations are not
 * {@link Populations#areHeld held}, each item of {@link #populations} and {@link #samples} is fetched when it is asked for.
 */
public final class Prepared {
    private final Visits visits;
    private final List<Survey> surveys;
    private final ObservationKind observationKind;
    private final List<Message> warnings;

    Prepared(Visits visits, List<Survey> surveys, ObservationKind observationKind, List<Message> warnings) {
        this.visits = visits;
        this.surveys = List.copyOf(surveys);
        this.observationKind = observationKind;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the populations, without the observations that were skipped. */
    public List<Population> populations() {
        return visits.onDemand(Visit::population);
    }

    /** Returns one sample for each population, with one point for each of its observations. */
    public List<Sample> samples() {
        return visits.onDemand(Visit::sample);
    }

    /** Returns what the observations' values are. */
    public ObservationKind observationKind() {
        return observationKind;
    }

    /** Returns the names of an observation's values in the first population, or none if they have none. */
    public List<String> coordinateNames() {
        return surveys.get(0).coordinateNames();
    }

    /** Returns the frame. */
    public Trivialization frame() {
        return visits.recipe().frame().orElseThrow();
    }

    /** Returns the template that the points were registered to. */
    public Optional<double[]> template() {
        return visits.recipe().template().map(double[]::clone);
    }

    /** Returns the observations that were left out. */
    public List<Skipped> skipped() {
        return omitted().stream().map(Omission::skipped).toList();
    }

    /** Returns what a user should know about this step. */
    public List<String> warnings() {
        return Message.texts(warnings);
    }

    @Override
    public String toString() {
        return "Prepared[" + Texts.counted(surveys.size(), "population") + " on "
                + frame().manifold().spec() + "]";
    }

    Visits visits() {
        return visits;
    }

    List<Omission> omitted() {
        return surveys.stream().flatMap(survey -> survey.omitted().stream()).toList();
    }

    /** Returns each population's number of observations that have any weight. */
    int[] countedSizes() {
        return surveys.stream().mapToInt(Survey::counted).toArray();
    }
}
