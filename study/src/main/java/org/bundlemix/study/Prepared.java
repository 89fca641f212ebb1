package org.bundlemix.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureDensity;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Prediction;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.study.internal.fitting.PopulationSurvey;
import org.bundlemix.study.internal.visits.Omission;
import org.bundlemix.study.internal.visits.Visit;
import org.bundlemix.study.internal.visits.Visits;
import org.bundlemix.study.internal.warnings.ErrorLocations;
import org.bundlemix.transport.MixtureCoupling;

/**
 * Populations as samples of one manifold, registered if it needs that, with the frame to fit them in. If the populations are not
 * {@link Populations#areHeld held}, each item of {@link #populations} and {@link #samples} is fetched when it is asked for.
 */
public final class Prepared {
    private static final int ROWS_A_TASK = 256;

    private final Visits visits;
    private final List<PopulationSurvey> surveys;
    private final ObservationKind observationKind;
    private final List<Message> warnings;

    Prepared(Visits visits, List<PopulationSurvey> surveys, ObservationKind observationKind, List<Message> warnings) {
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

    /** Returns what a mixture says of each population's observations. Prepare them {@link Settings#like like} the mixtures that it is one of. */
    public List<Prediction> predict(GaussianMixture mixture) {
        MixtureDensity density = mixture.density();
        return IntStream.range(0, surveys.size())
                .mapToObj(p -> density.predict(samples().get(p)))
                .toList();
    }

    /** Returns the populations with each observation carried by a coupling's {@link MixtureCoupling#map(Sample) map}, in {@link Manifold#toObservationLike its own form}. */
    public List<Population> map(MixtureCoupling coupling) {
        return carried(p -> coupling.map(samples().get(p)));
    }

    /** Does the same with a {@link MixtureCoupling#mapAtRandom draw} from the coupling for each. */
    public List<Population> mapAtRandom(MixtureCoupling coupling, long seed) {
        return carried(p ->
                coupling.mapAtRandom(samples().get(p), Randoms.stream(seed, p).nextLong()));
    }

    private List<Population> carried(IntFunction<List<double[]>> images) {
        Manifold manifold = frame().manifold();
        return IntStream.range(0, surveys.size())
                .mapToObj(p -> {
                    Population given = populations().get(p);
                    List<double[]> points = ErrorLocations.naming(given, () -> images.apply(p));
                    List<double[]> observations = new ArrayList<>(points.size());
                    Parallel.chunks(
                                    points.size(),
                                    ROWS_A_TASK,
                                    (from, to) -> IntStream.range(from, to)
                                            .mapToObj(i -> manifold.toObservationLike(
                                                    points.get(i),
                                                    given.values().get(i)))
                                            .toList())
                            .forEach(observations::addAll);
                    return given.withValues(observations);
                })
                .toList();
    }

    /** Returns the observations that were left out. */
    public List<Skipped> skipped() {
        return omitted().stream().map(Omission::skipped).toList();
    }

    /** Returns what a user should know about this step. */
    public List<String> warnings() {
        return MessageTexts.of(warnings);
    }

    /** Returns the warnings as messages, whose remedies a front end can word as its own options. */
    public List<Message> messages() {
        return List.copyOf(warnings);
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
        return surveys.stream().mapToInt(PopulationSurvey::counted).toArray();
    }
}
