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

/**
 * The input to a {@link Question}: the populations' fitted mixtures, the distances between them, and access to the
 * observations, whether those are in memory, in files or on a cluster.
 */
public final class ComparedPopulations {
    /**
     * The mixtures fitted to the full populations (not to subsamples) and their distances, each computed on first use.
     */
    record FullFits(Supplier<MixtureSet> mixtures, Supplier<DistanceMatrix> distances, Optional<KnownPlans> plans) {
        static FullFits known(MixtureSet mixtures, DistanceMatrix distances, Optional<KnownPlans> plans) {
            DistanceMatrix named = distances.withNames(mixtures.names());
            return new FullFits(() -> mixtures, () -> named, plans);
        }
    }

    private final Settings settings;
    private final MixtureMetric metric;
    private final FullFits fullFits;
    private final Optional<Visits> visits;
    private final int[] sizes;
    private final Supplier<Profiling> profiling;
    private final Supplier<MixtureMetric> resolvedMetric;

    /** Creates an instance that computes the populations' profiles on first use. */
    ComparedPopulations(
            Settings settings, MixtureMetric metric, FullFits fullFits, Optional<Visits> visits, int[] sizes) {
        this(settings, metric, fullFits, visits, sizes, Optional.empty());
    }

    ComparedPopulations(
            Settings settings,
            MixtureMetric metric,
            FullFits fullFits,
            Optional<Visits> visits,
            int[] sizes,
            Optional<Profiling> known) {
        this.profiling = Suppliers.memoize(() -> known.orElseGet(() -> Profiling.of(observations(), settings)));
        this.resolvedMetric =
                Suppliers.memoize(() -> metric.settledOn(fullFits.mixtures.get().mixtures()));
        this.settings = settings;
        this.metric = metric;
        this.fullFits = fullFits;
        this.visits = visits;
        this.sizes = sizes;
    }

    /**
     * Answers {@code question} about these populations, on the number of threads that the settings give, and returns
     * its findings. The question's warnings are passed to the settings' {@link Progress}.
     */
    public <F> F ask(Question<F> question) {
        return Parallel.on(
                settings.threads(),
                () -> settings.progress().showing(() -> question.answer(this, settings.progress()::warn)));
    }

    /** Returns the settings of the study that compared these populations. */
    public Settings settings() {
        return settings;
    }

    /**
     * Returns the study's metric between mixtures as it was configured. A metric may have a parameter that is chosen
     * from the data, such as an upper limit on the transport cost. In the returned metric, such a parameter has not yet
     * been {@link MixtureMetric#settledOn given its value}.
     */
    public MixtureMetric metric() {
        return metric;
    }

    /**
     * Returns the views (families of features) that the tests should use. These are the views given to {@link
     * Settings#withViews}, if any. By default, all views are used if the metric is the mixture Wasserstein distance,
     * with or without a cap on its ground cost. With any other metric, the default is the single view {@link View#MW2},
     * which despite its name then holds the distances under that other metric.
     */
    public Set<View> views() {
        return !settings.views().isEmpty()
                ? settings.views()
                : Metrics.isMixtureWasserstein(metric) ? EnumSet.allOf(View.class) : EnumSet.of(View.MW2);
    }

    /** Returns the populations' names, in the study's order. */
    public List<String> names() {
        return visits.map(Visits::names).orElseGet(() -> mixtures().names());
    }

    /** Returns the sample size of each population, counting only observations of positive weight. */
    public int[] sizes() {
        return sizes.clone();
    }

    /** Returns the moving frame in whose coordinates the mixtures' covariances are expressed. */
    public Trivialization frame() {
        return visits.flatMap(each -> each.recipe().frame())
                .orElseGet(() -> mixtures().frame());
    }

    /**
     * Returns what an observation's values represent, such as coordinates, landmarks or an outline. The plugin that
     * provides the manifold declares this. If the manifold has no such plugin, the values are treated as plain
     * coordinates.
     */
    public ObservationShape observationShape() {
        Manifold manifold = frame().manifold();
        return settings.plugins().manifolds().stream()
                        .anyMatch(provider ->
                                provider.name().equals(manifold.spec().name()))
                ? settings.plugins().observationShape(manifold.spec().toString())
                : ObservationShape.of(manifold);
    }

    /**
     * Returns the common mixture model that was learned from the pooled observations of all populations, or empty if
     * each population was fitted independently.
     */
    public Optional<PooledModel> model() {
        return visits.isPresent() ? visits.get().recipe().model() : mixtures().model();
    }

    /** Returns the Gaussian mixture of each population, fitted to all its usable observations. */
    public MixtureSet mixtures() {
        return fullFits.mixtures.get();
    }

    /** Returns the matrix of pairwise distances between the populations' mixtures, under the study's metric. */
    public DistanceMatrix distances() {
        return fullFits.distances.get();
    }

    /**
     * Computes the pairwise distances between {@code mixtures} under the study's metric. The mixtures must be in the
     * study's {@link #frame}. If the populations are on a cluster, the cluster may share the work.
     */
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
     * Returns whether the populations' observations are available. The observations are unavailable if the study was
     * given only fitted mixtures. In that case, methods such as {@link #profiles}, {@link #estimator} and {@code visit}
     * throw a {@link BadInputException}.
     */
    public boolean hasObservations() {
        return visits.isPresent();
    }

    /**
     * Returns the mixture estimator that was chosen for the study. A joint estimator first learns one {@link #model}
     * from all populations pooled. Such an estimator is returned in its original state, without that learned model.
     */
    public Estimator estimator() {
        return observations().recipe().fitting().orElseThrow().chosen();
    }

    /**
     * Returns a table with one profile (a row of features) for each population. The features include means, and the
     * proportion of observations of each type (a cluster, such as a cell type).
     */
    public Profiles profiles() {
        return profiling.get().profiles();
    }

    /**
     * Returns the traits (named measurements of one observation) that the manifold defines, with the names and units
     * that the input used.
     */
    public Traits traits() {
        return profiling.get().profiler().traits(frame());
    }

    /**
     * Returns how the input expressed its observations: the names of their values, the units of measurement and any
     * other conventions.
     */
    public Notation notation() {
        return profiling.get().profiler().notation();
    }

    /**
     * Returns a table of profiles with one row of features for each specimen, where a specimen is a single observation.
     *
     * @param names the specimens' names
     * @param observations each specimen's values as observed
     * @param points each specimen as a point on the manifold
     * @param mean the Fréchet mean of {@code points}
     */
    public Profiles profilesOfSpecimens(
            List<String> names, List<double[]> observations, List<double[]> points, double[] mean) {
        return profiling.get().profiler().ofSpecimens(names, observations, points, mean, frame());
    }

    /**
     * Subsamples each population without replacement, and returns the data needed to test the subsamples. These data
     * are one profile (a row of features) for each subsample, and the distances between mixtures fitted to the
     * subsamples. The distances are present only if the estimator can fit every subsample.
     *
     * @param most the maximum number of observations to draw from each population, in the order of the populations
     */
    public Evidence evidenceAt(int[] most) {
        Checks.count("subsample sizes (one for each population)", most.length, sizes.length);
        return profiling.get().at(most.clone(), this::distancesBetween);
    }

    /**
     * Returns one profile (a row of features) for each {@link Observation#withUnit sampling unit}, such as a dish or a
     * day. The rows are named {@code population/unit}, and follow the order of the populations. The result is present
     * only if every observation has a unit.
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
     * The profiles (rows of features) of the sampling units, such as dishes or days, within the populations.
     *
     * @param profiles the table of features, with one row for each unit
     * @param populations for each row, the name of the population that the unit belongs to
     */
    public record UnitProfiles(Profiles profiles, List<String> populations) {
        /** Makes an unmodifiable copy of the list of population names. */
        public UnitProfiles {
            populations = List.copyOf(populations);
        }
    }

    /**
     * Runs {@code task} on every population, and returns the results in the order of the populations. The string {@code
     * stage} names this work in progress reports.
     */
    public <T> List<T> visit(String stage, PopulationTask<T> task) {
        return visit(stage, Indices.all(sizes.length), task);
    }

    /**
     * Runs {@code task} on the populations at the distinct indices {@code places}, and returns the results in the order
     * of those indices. The string {@code stage} names this work in progress reports.
     */
    public <T> List<T> visit(String stage, int[] places, PopulationTask<T> task) {
        Arrays.stream(places).forEach(place -> Checks.between("the index of a population", place, 0, sizes.length - 1));
        return observations().each(stage, places, task::on);
    }

    /**
     * Converts {@code selection}, a set of observations chosen with {@link VisitedPopulation#select}, to points on the
     * manifold. The points get the same registration and batch correction as the study's other points.
     */
    public Sample pointsOf(Selection selection) {
        return observations().pointsOf(selection);
    }

    @Override
    public String toString() {
        return "ComparedPopulations[" + Texts.counted(sizes.length, "population") + " by " + metric.describe() + "]";
    }

    /**
     * Returns whether the observations have labels, and some type found by clustering coincides with none of those
     * labels.
     */
    boolean typesDifferFromLabels() {
        return hasObservations() && profiling.get().profiler().missesTheLabels();
    }

    /** Returns the metric with its data-dependent parameters, such as an automatic cap, resolved on these mixtures. */
    MixtureMetric resolvedMetric() {
        return resolvedMetric.get();
    }

    /** Returns the batch recentring that was applied to the points, if any. */
    Optional<Recentring> recentring() {
        return visits.flatMap(each -> each.recipe().recentring());
    }

    Optional<MixturePlan> knownPlan(int from, int to) {
        return fullFits.plans.flatMap(known -> known.plan(from, to));
    }

    private Visits observations() {
        return visits.orElseThrow(() -> new BadInputException(
                "this analysis needs the populations' observations, but only their mixtures were given"));
    }
}
