package org.bundlemix.study;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Traits;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.estimators.internal.profiles.ProfileSums;
import org.bundlemix.inference.Evidence;
import org.bundlemix.study.internal.fitting.Profiling;
import org.bundlemix.study.internal.metrics.KnownPlans;
import org.bundlemix.study.internal.metrics.Metrics;
import org.bundlemix.study.internal.pooling.Recentring;
import org.bundlemix.study.internal.visits.Visits;
import org.bundlemix.transport.MixturePlan;

/** What a {@link Question} is asked of: the mixtures, their distances, and a way back to the observations, wherever those live. */
public final class ComparedPopulations {
    /** The mixtures of the whole populations and their distances, each made when it is first needed. */
    record Wholes(Supplier<MixtureSet> mixtures, Supplier<DistanceMatrix> distances, Optional<KnownPlans> plans) {
        static Wholes known(MixtureSet mixtures, DistanceMatrix distances, Optional<KnownPlans> plans) {
            DistanceMatrix named = distances.withNames(mixtures.names());
            return new Wholes(() -> mixtures, () -> named, plans);
        }
    }

    private final Settings settings;
    private final MixtureMetric metric;
    private final Wholes wholes;
    private final Optional<Visits> visits;
    private final int[] sizes;
    private final Supplier<Profiling> profiling;
    private final Supplier<MixtureMetric> settled;

    /** The profiles are then taken when they are first needed. */
    ComparedPopulations(Settings settings, MixtureMetric metric, Wholes wholes, Optional<Visits> visits, int[] sizes) {
        this(settings, metric, wholes, visits, sizes, Optional.empty());
    }

    ComparedPopulations(
            Settings settings,
            MixtureMetric metric,
            Wholes wholes,
            Optional<Visits> visits,
            int[] sizes,
            Optional<Profiling> known) {
        this.profiling = Suppliers.memoize(() -> known.orElseGet(() -> Profiling.of(observations(), settings)));
        this.settled =
                Suppliers.memoize(() -> metric.settledOn(wholes.mixtures.get().mixtures()));
        this.settings = settings;
        this.metric = metric;
        this.wholes = wholes;
        this.visits = visits;
        this.sizes = sizes;
    }

    /** Answers a question on the study's threads. Its warnings go to the study's {@link Progress}. */
    public <F> F ask(Question<F> question) {
        return Parallel.on(
                settings.threads(),
                () -> settings.progress().showing(() -> question.answer(this, settings.progress()::warn)));
    }

    /** Returns the study's settings. */
    public Settings settings() {
        return settings;
    }

    /** Returns the study's metric, before it has taken anything from these mixtures. */
    public MixtureMetric metric() {
        return metric;
    }

    /** Returns the views to look at: those that were set, or else all under MW2, capped or not, and under any other metric that alone. */
    public Set<View> views() {
        return !settings.views().isEmpty()
                ? settings.views()
                : Metrics.isMixtureWasserstein(metric) ? EnumSet.allOf(View.class) : EnumSet.of(View.MW2);
    }

    /** Returns the populations' names. */
    public List<String> names() {
        return visits.map(Visits::names).orElseGet(() -> mixtures().names());
    }

    /** Returns each population's number of observations that have any weight. */
    public int[] sizes() {
        return sizes.clone();
    }

    /** Returns the frame. */
    public Trivialization frame() {
        return visits.flatMap(each -> each.recipe().frame())
                .orElseGet(() -> mixtures().frame());
    }

    /** Returns what an observation is. Those of a manifold that has no provider are plain coordinates. */
    public ObservationShape observationShape() {
        Manifold manifold = frame().manifold();
        return settings.plugins().manifolds().stream()
                        .anyMatch(provider ->
                                provider.name().equals(manifold.spec().name()))
                ? settings.plugins().observationShape(manifold.spec().toString())
                : ObservationShape.of(manifold);
    }

    /** Returns what a joint estimator learned from all populations. */
    public Optional<PooledModel> model() {
        return visits.isPresent() ? visits.get().recipe().model() : mixtures().model();
    }

    /** Returns the mixtures. */
    public MixtureSet mixtures() {
        return wholes.mixtures.get();
    }

    /** Returns the distances between the mixtures. */
    public DistanceMatrix distances() {
        return wholes.distances.get();
    }

    /** Returns the distances between other mixtures in this frame, under the study's metric. A cluster shares the work. */
    public DistanceMatrix distancesBetween(List<GaussianMixture> mixtures) {
        return visits.map(each -> between(mixtures, each, metric))
                .orElseGet(() -> metric.distances(mixtures, pairs -> {}));
    }

    static DistanceMatrix between(List<GaussianMixture> mixtures, Visits visits, MixtureMetric metric) {
        return visits.cluster()
                .map(cluster -> cluster.distances(
                        visits.recipe()
                                .setOf(
                                        IntStream.range(0, mixtures.size())
                                                .mapToObj(Integer::toString)
                                                .toList(),
                                        mixtures),
                        metric.settledOn(mixtures)))
                .orElseGet(() -> metric.distances(mixtures, pairs -> {}));
    }

    /**
     * Returns whether the observations can be reached. They cannot if only mixtures were given, and then the methods below throw a
     * {@link BadInputException}.
     */
    public boolean hasObservations() {
        return visits.isPresent();
    }

    /** Returns the study's estimator. A joint one has not been given its model. */
    public Estimator estimator() {
        return observations().recipe().fitting().orElseThrow().chosen();
    }

    /** Returns the populations' profiles. */
    public Profiles profiles() {
        return profiling.get().profiles();
    }

    /** Returns the geometry's traits, in the input's own notation. */
    public Traits traits() {
        return profiling.get().profiler().traits(frame());
    }

    /** Returns how the input wrote its observations. */
    public Notation notation() {
        return profiling.get().profiler().notation();
    }

    /** Returns a profile for each of some single observations, given their points and the mean of those. */
    public Profiles profilesOfSpecimens(
            List<String> names, List<double[]> observations, List<double[]> points, double[] mean) {
        return profiling.get().profiler().ofSpecimens(names, observations, points, mean, frame());
    }

    /** Draws at most so many observations of each population, and returns their profiles and the distances between their mixtures. */
    public Evidence evidenceAt(int[] most) {
        Checks.count("sizes", most.length, sizes.length);
        return profiling.get().at(most.clone(), this::distancesBetween);
    }

    /**
     * Returns the profile of each {@link Observation#withUnit unit}, named {@code population/unit}, in the order of the populations. It is
     * absent unless every observation has a unit.
     */
    public Optional<UnitProfiles> profilesOfUnits() {
        List<Map<String, ProfileSums>> units = profiling.get().ofUnits();
        return units.stream().anyMatch(Map::isEmpty)
                ? Optional.empty()
                : Optional.of(new UnitProfiles(
                        profiling
                                .get()
                                .profiler()
                                .table(
                                        units.stream()
                                                .flatMap(own -> own.keySet().stream())
                                                .toList(),
                                        units.stream()
                                                .flatMap(own -> own.values().stream())
                                                .toList(),
                                        frame()),
                        IntStream.range(0, units.size())
                                .boxed()
                                .flatMap(p -> Collections.nCopies(units.get(p).size(), names().get(p)).stream())
                                .toList()));
    }

    /**
     * The profiles of units.
     *
     * @param profiles one row for each
     * @param populations the name of each one's population
     */
    public record UnitProfiles(Profiles profiles, List<String> populations) {
        /** Copies the names. */
        public UnitProfiles {
            populations = List.copyOf(populations);
        }
    }

    /** Runs a task on every population, under the name of a stage, and returns the results in their order. */
    public <T> List<T> visit(String stage, PopulationTask<T> task) {
        return visit(stage, Indices.all(sizes.length), task);
    }

    /** Does the same for the populations at some distinct places. */
    public <T> List<T> visit(String stage, int[] places, PopulationTask<T> task) {
        Arrays.stream(places).forEach(place -> Checks.between("the place of a population", place, 0, sizes.length - 1));
        return observations().each(stage, places, task::on);
    }

    /** Returns the points of observations that a task sent back. */
    public Sample pointsOf(Selection selection) {
        return observations().pointsOf(selection);
    }

    @Override
    public String toString() {
        return "ComparedPopulations[" + Texts.counted(sizes.length, "population") + " by " + metric.describe() + "]";
    }

    /** Returns whether the observations have labels, and some type that was found is not one of them. */
    boolean typesMissTheLabels() {
        return hasObservations() && profiling.get().profiler().missesTheLabels();
    }

    /** Returns the metric once it has taken what it needs from these mixtures. */
    MixtureMetric settledMetric() {
        return settled.get();
    }

    /** Returns the recentring, if there is one. */
    Optional<Recentring> recentring() {
        return visits.flatMap(each -> each.recipe().recentring());
    }

    Optional<MixturePlan> knownPlan(int from, int to) {
        return wholes.plans.flatMap(known -> known.plan(from, to));
    }

    private Visits observations() {
        return visits.orElseThrow(() -> new BadInputException(
                "this question needs the populations themselves, and only their mixtures were given"));
    }
}
