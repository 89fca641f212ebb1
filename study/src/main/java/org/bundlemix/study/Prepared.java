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
 * Populations that are ready for mixtures to be fitted to them. Their observations have been converted to points on one
 * manifold, and registered (aligned) to a template if the manifold needs that. This object also holds the moving frame
 * in which covariances will be expressed. If the populations are read one at a time instead of being
 * {@link Populations#areHeld held in memory}, each element of {@link #populations} and {@link #samples} is loaded when
 * it is accessed.
 */
public final class Prepared {
    private static final int ROWS_PER_TASK = 256;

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

    /** Returns the populations, without any observations that were skipped as unusable. */
    public List<Population> populations() {
        return visits.onDemand(Visit::population);
    }

    /** Returns each population as a sample of points on the manifold, with one point for each usable observation. */
    public List<Sample> samples() {
        return visits.onDemand(Visit::sample);
    }

    /** Returns what an observation's values represent, such as coordinates, landmarks or an outline. */
    public ObservationKind observationKind() {
        return observationKind;
    }

    /**
     * Returns the names of an observation's values, such as the input's column headers, as the first population gives
     * them. The list is empty if the values are unnamed.
     */
    public List<String> coordinateNames() {
        return surveys.get(0).coordinateNames();
    }

    /** Returns the moving frame in whose coordinates covariances are expressed when these populations are fitted. */
    public Trivialization frame() {
        return visits.recipe().frame().orElseThrow();
    }

    /** Returns the template that the points were registered to, or empty if the manifold needs no registration. */
    public Optional<double[]> template() {
        return visits.recipe().template().map(double[]::clone);
    }

    /**
     * Returns, for each population, the posterior component probabilities and the log-density of its observations under
     * {@code mixture}. The populations must use the same moving frame and registration template as {@code mixture}. To
     * ensure this, prepare them with the settings {@link Settings#like Settings.like(set)}, where {@code set} is the
     * {@code MixtureSet} that contains {@code mixture}.
     */
    public List<Prediction> predict(GaussianMixture mixture) {
        MixtureDensity density = mixture.density();
        return IntStream.range(0, surveys.size())
                .mapToObj(p -> density.predict(samples().get(p)))
                .toList();
    }

    /**
     * Returns the populations with each observation moved by the {@link MixtureCoupling#map(Sample) transport map} of
     * {@code coupling}. Each moved point is converted back to
     * {@link Manifold#toObservationLike the form of the original observation}.
     */
    public List<Population> map(MixtureCoupling coupling) {
        return transported(p -> coupling.map(samples().get(p)));
    }

    /**
     * Returns the populations with each observation moved to a {@link MixtureCoupling#mapAtRandom random destination}
     * drawn from {@code coupling}, and converted back to the form of the original observation. This is the stochastic
     * version of {@link #map}.
     */
    public List<Population> mapAtRandom(MixtureCoupling coupling, long seed) {
        return transported(p ->
                coupling.mapAtRandom(samples().get(p), Randoms.stream(seed, p).nextLong()));
    }

    private List<Population> transported(IntFunction<List<double[]>> images) {
        Manifold manifold = frame().manifold();
        return IntStream.range(0, surveys.size())
                .mapToObj(p -> {
                    Population given = populations().get(p);
                    List<double[]> points = ErrorLocations.naming(given, () -> images.apply(p));
                    List<double[]> observations = new ArrayList<>(points.size());
                    Parallel.chunks(
                                    points.size(),
                                    ROWS_PER_TASK,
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

    /** Returns the unusable observations that were left out under {@link Settings#withSkipInvalid}. */
    public List<Skipped> skipped() {
        return omitted().stream().map(Omission::skipped).toList();
    }

    /**
     * Returns the text of the warnings from preparing the data. Preparation converts the observations to points,
     * registers them, removes any batch effects and builds the moving frame.
     */
    public List<String> warnings() {
        return MessageTexts.of(warnings);
    }

    /**
     * Returns the {@link #warnings} as {@link Message} objects, so that a front end can name any suggested setting in
     * its own syntax, such as a command-line option.
     */
    public List<Message> messages() {
        return warnings;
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

    /** Returns the sample size of each population, counting only observations of positive weight. */
    int[] countedSizes() {
        return surveys.stream().mapToInt(PopulationSurvey::counted).toArray();
    }
}
