package org.bundlemix.study;

import com.google.common.base.Suppliers;
import com.google.inject.Inject;
import com.google.inject.Module;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Observation;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.inference.PermutationTests;
import org.bundlemix.study.internal.fitting.RefitTest;
import org.bundlemix.study.internal.metrics.KnownPlans;
import org.bundlemix.study.internal.visits.CompleteRows;
import org.bundlemix.study.internal.visits.Omission;
import org.bundlemix.study.internal.visits.Recipe;
import org.bundlemix.study.internal.visits.Stages;
import org.bundlemix.study.internal.visits.Subsamples;
import org.bundlemix.study.internal.visits.Visits;
import org.bundlemix.study.internal.warnings.Warnings;
import org.bundlemix.study.series.ChangePointQuestion;

/**
 * The entry point for analysing populations: it fits a Gaussian mixture to each population, measures the distances
 * between the mixtures, and answers {@link Question questions} about them. For a given seed, the results are the same
 * on any number of threads. Every method throws {@link BadInputException} for data that it cannot use.
 *
 * <pre>{@code
 * Analysis analysis = Study.of(Settings.of("sphere").withEstimator("kmeans:k=2")).analyze(populations);
 * }</pre>
 */
public final class Study {
    /** The default estimator of {@link #test}. It is the fastest, because every permutation refits every population. */
    private static final String TEST_ESTIMATOR = "gaussian";

    private final Settings settings;
    private final MixtureMetric metric;
    private final Preparer preparer;
    private final Fitter fitter;

    @Inject
    Study(BoundParts parts, Preparer preparer, Fitter fitter) {
        this.settings = parts.settings();
        this.metric = parts.metric();
        this.preparer = preparer;
        this.fitter = fitter;
    }

    /**
     * Creates a study with the given settings. Any Guice modules in {@code overrides} replace the default bindings of
     * {@link StudyModule}.
     *
     * @throws BadInputException if two settings contradict each other, or a module in {@code overrides} has a binding
     *     that the study would never use
     */
    public static Study of(Settings settings, Module... overrides) {
        return Wiring.study(settings, overrides);
    }

    /** Returns the metric by which this study computes distances between mixtures. */
    public MixtureMetric metric() {
        return metric;
    }

    /**
     * Converts the observations to points on the manifold, registers them to a template if the manifold needs that, and
     * builds the moving frame in which covariances are expressed. No mixtures are fitted.
     */
    public Prepared prepare(List<Population> populations) {
        return run(() -> preparer.prepare(Populations.of(populations)));
    }

    /**
     * Fits a Gaussian mixture to each population. Every fit uses the same seed, so identical populations get identical
     * mixtures.
     */
    public Fitted fit(List<Population> populations) {
        return fit(Populations.of(populations));
    }

    /**
     * Fits a Gaussian mixture to each population, like {@link #fit(List)}, but reads the populations as they are
     * needed, so they need not fit in memory together.
     */
    public Fitted fit(Populations populations) {
        return run(() -> fitter.fit(populations));
    }

    /**
     * Fits mixtures to the {@code further} populations, reusing the moving frame, registration template and estimator
     * of {@code earlier}. Their profiles (rows of features) are computed with the clusters of observations that were
     * found for {@code earlier}. Use this to apply a model to held-out data.
     *
     * @throws BadInputException if the earlier populations were recentred by batch
     */
    public Fitted fitLike(Fitted earlier, List<Population> further) {
        return run(() -> fitter.fitLike(earlier, Populations.of(further)));
    }

    /**
     * Computes the pairwise distances between the fitted mixtures. Any {@link Question} can then be
     * {@link ComparedPopulations#ask asked} of the result.
     */
    public ComparedPopulations compare(Fitted fitted) {
        MixtureSet set = fitted.mixtures();
        Visits visits = fitted.prepared().visits();
        boolean isLocal = visits.cluster().isEmpty();
        Optional<KnownPlans> plans = isLocal && KnownPlans.areWorthKeeping(set.mixtures(), metric)
                ? Optional.of(comparing(set, progress -> KnownPlans.of(set.mixtures(), progress)))
                : Optional.empty();
        DistanceMatrix distances = plans.map(KnownPlans::distances)
                .orElseGet(() -> isLocal
                        ? distances(set)
                        : run(() -> ComparedPopulations.between(set.mixtures(), visits, metric)));
        return compared(fitted, ComparedPopulations.FullFits.known(set, distances, plans));
    }

    private ComparedPopulations compared(Fitted fitted, ComparedPopulations.FullFits fullFits) {
        return new ComparedPopulations(
                settings,
                metric,
                fullFits,
                Optional.of(fitted.prepared().visits()),
                fitted.prepared().countedSizes(),
                Optional.of(fitted.profiling()));
    }

    /**
     * Returns the distances on the manifold between all individual observations, pooled over the populations. If all
     * the observations' ids are distinct, they name the rows. Otherwise each row is named {@code population/id}.
     */
    public DistanceMatrix pairwise(List<Population> populations) {
        return run(() -> preparer.pairwise(populations));
    }

    /**
     * Returns the pairwise distances between {@code mixtures} under this study's metric, with the rows named after the
     * mixtures.
     */
    public DistanceMatrix distances(MixtureSet mixtures) {
        return comparing(mixtures, progress -> metric.distances(mixtures.mixtures(), progress))
                .withNames(mixtures.names());
    }

    private <T> T comparing(MixtureSet mixtures, Function<IntConsumer, T> work) {
        long count = mixtures.names().size();
        return run(() -> Stages.counted(
                settings.progress(),
                "Comparing mixtures",
                count * (count - 1) / 2,
                stage -> work.apply(stage::advance)));
    }

    /**
     * Runs the whole analysis: fits a mixture to each population, computes their distances, and runs the statistical
     * tests. For groups, the tests ask which groups differ. For an ordered series, they ask where it changes.
     * {@link Settings#withQuestion} selects the kind of analysis.
     */
    public Analysis analyze(List<Population> populations) {
        return analyze(Populations.of(populations));
    }

    /**
     * Runs the whole analysis, like {@link #analyze(List)}, but reads the populations as they are needed, so they need
     * not fit in memory together.
     */
    public Analysis analyze(Populations populations) {
        // A sheet that does not match the data, or an unknown question, is rejected before the slow work.
        Question.Kind kind = QuestionChoice.kind(settings, populations);
        settings.furtherQuestions();
        boolean specimens = kind == Question.Kind.SPECIMENS;
        List<String> leftOut = new ArrayList<>();
        Populations kept = settings.design()
                .filter(design -> settings.skipsInvalid())
                .map(design -> CompleteRows.of(populations, design, specimens, leftOut::add))
                .orElse(populations);
        return (specimens ? ofSpecimens(kept) : ofPopulations(kind, kept)).withWarnings(leftOut);
    }

    private Analysis ofSpecimens(Populations populations) {
        return run(() -> {
            Fitter own = fitter.ofSpecimens();
            Fitted fitted = own.fit(populations);
            ComparedPopulations compared = compared(
                    fitted,
                    new ComparedPopulations.FullFits(
                            fitted::mixtures, Suppliers.memoize(() -> distances(fitted.mixtures())), Optional.empty()));
            return analysis(Question.Kind.SPECIMENS, compared, fitted, own, metric);
        });
    }

    private Analysis ofPopulations(Question.Kind kind, Populations populations) {
        settings.design().ifPresent(design -> design.on(populations.names(), reportedLater -> {}));
        return run(() -> {
            Fitted fitted = fit(populations);
            ComparedPopulations compared = compare(fitted);
            return analysis(kind, compared, fitted, fitter, compared.resolvedMetric());
        });
    }

    private static Analysis analysis(
            Question.Kind kind, ComparedPopulations compared, Fitted fitted, Fitter usedFitter, MixtureMetric metric) {
        return Analysis.of(
                kind,
                compared,
                new Analysis.Fits(fitted.summaries(), Optional.of(fitted)),
                metric,
                usedFitter.description(compared.frame().manifold().defaultEstimator()),
                fitted.prepared().omitted(),
                fitted.messages());
    }

    /**
     * Returns whether the manifold computes traits (named measurements, such as an outline's aspect ratio) that are
     * derived from the input's columns, rather than simply copied from them. If so, an analysis of these populations
     * writes those traits to {@code traits.csv}. This method reads only the first population.
     */
    public boolean derivesTraits(Populations populations) {
        return ManifoldChoice.derivesTraits(settings, populations);
    }

    /**
     * Runs only the E-divisive search for change points on a series of samples that are already points on the manifold,
     * as in a simulation. The samples are named by their indices. {@link #analyze} runs the same search, but bases its
     * main finding on a segmented trend. To fit that trend to these samples, call {@link #compare(List,
     * Trivialization)}, and pass a {@link org.bundlemix.study.series.CourseQuestion} to the result's {@code ask}
     * method.
     */
    public SeriesFindings findChanges(List<Sample> samples, Trivialization frame) {
        ComparedPopulations compared = compare(samples, frame);
        return run(() -> new ChangePointQuestion().answer(compared, keptInTheFindings -> {}));
    }

    /**
     * Wraps samples that are already points on the manifold, so that any {@link Question} can be
     * {@link ComparedPopulations#ask asked} of them. The samples are named by their indices, and their mixtures are
     * fitted in {@code frame} when first needed.
     */
    public ComparedPopulations compare(List<Sample> samples, Trivialization frame) {
        Checks.atLeast("the number of samples", samples.size(), 1);
        return run(() -> {
            Visits visits = fitter.ready(
                    Visits.of(samples, Recipe.of(frame.manifold(), settings).withFrame(frame), settings.progress()),
                    fitter.estimator(frame.manifold().defaultEstimator()));
            Supplier<MixtureSet> mixtures = Suppliers.memoize(() -> visits.recipe()
                    .setOf(
                            visits.names(),
                            visits.quickly(
                                    "Fitting mixtures", visit -> visit.fit().mixture())));
            Supplier<DistanceMatrix> distances = Suppliers.memoize(() ->
                    metric.distances(mixtures.get().mixtures(), pairs -> {}).withNames(visits.names()));
            return new ComparedPopulations(
                    settings,
                    metric,
                    new ComparedPopulations.FullFits(mixtures, distances, Optional.empty()),
                    Optional.of(visits),
                    samples.stream().mapToInt(Subsamples::countPositiveWeights).toArray());
        });
    }

    /**
     * Runs a permutation test of whether all the populations come from one distribution, as
     * {@link PermutationTests#ofSamples} does, under this study's metric. By default, each population is fitted by a
     * single Gaussian. An estimator in the settings overrides that default. Observations that share a
     * {@link Observation#withUnit sampling unit} are permuted together.
     */
    public Differences test(List<Population> populations, int permutations) {
        return test(populations, permutations, 0);
    }

    /**
     * Tests whether all the populations come from one distribution, like {@link #test}, and also tests each pair of
     * populations, with Holm's correction.
     */
    public Differences testPairs(List<Population> populations, int permutations) {
        return test(populations, permutations, permutations);
    }

    private Differences test(List<Population> populations, int permutations, int permutationsOfPairs) {
        return run(() -> {
            Prepared prepared = prepare(populations);
            return new RefitTest(
                            prepared.populations(),
                            prepared.samples(),
                            prepared.frame(),
                            fitter.estimator(TEST_ESTIMATOR),
                            metric,
                            settings)
                    .run(fitter.description(TEST_ESTIMATOR), permutations, permutationsOfPairs, prepared.messages());
        });
    }

    /**
     * Prepares for populations to be fitted separately on remote machines. The returned set records what all the fits
     * must share: the manifold's dimensions, the registration template, the moving frame and any {@link PooledModel}.
     * Its only mixture is a placeholder. Pass the set to {@link Settings#like} to configure a study on each machine. A
     * population that such a study fits alone gets the same mixture as when {@link #fit} is given all the populations
     * together. Warnings go to the settings' {@link Progress}.
     *
     * @deprecated use {@link #analyze(Populations)}, which runs every step on {@link DistributedPopulations}
     */
    @Deprecated
    public MixtureSet settle(RemotePopulations populations) {
        return run(() -> {
            Preparer.Framed framed = preparer.framed(preparer.open(new RemoteVisits(populations)));
            framed.warnings().forEach(settings.progress()::warn);
            Recipe recipe = fitter.ready(
                            framed.visits(),
                            fitter.estimator(framed.visits().recipe().manifold().defaultEstimator()))
                    .recipe();
            recipe.model().ifPresent(learned -> learned.diagnostics().warnings().forEach(settings.progress()::warn));
            Trivialization frame = recipe.frame().orElseThrow();
            Gaussian placeholder = Gaussian.of(
                    frame.reference().orElseGet(frame.manifold()::origin), Covariance.spherical(frame.rank(), 0));
            return recipe.setOf(List.of("setting"), List.of(GaussianMixture.of(frame, placeholder)));
        });
    }

    /**
     * Runs the statistical tests of {@link #analyze} on mixtures and distances that were computed elsewhere. This
     * method has only the mixtures, and refitting them would need the observations. Sample sizes are therefore not
     * equalised, and the distance due to sampling noise is not estimated.
     *
     * @param warnings the warnings from preparing the data and fitting the mixtures. Leave out the warnings that this
     *     method adds itself. It adds those in each summary's diagnostics, and one about the {@code skipped}
     *     observations. It also warns if a population has many outliers, and if every population has only one
     *     observation
     */
    public Analysis conclude(
            MixtureSet mixtures,
            List<PopulationSummary> summaries,
            DistanceMatrix distances,
            List<Skipped> skipped,
            List<String> warnings) {
        Checks.count("rows of distances", distances.size(), mixtures.names().size());
        int[] sizes = summaries.stream().mapToInt(PopulationSummary::size).toArray();
        List<Message> limits =
                settings.equalSizes() && Arrays.stream(sizes).distinct().count() > 1
                        ? List.of(
                                Message.of(
                                        "the populations differ in sample size, so a trend in sample size may be mistaken for a change in distribution. They cannot be fitted again at equal sizes, because only their mixtures were given"))
                        : List.of();
        return concluded(
                new ComparedPopulations(
                        settings,
                        metric,
                        ComparedPopulations.FullFits.known(mixtures, distances, Optional.empty()),
                        Optional.empty(),
                        sizes),
                summaries,
                skipped,
                warnings,
                limits);
    }

    /**
     * Runs the tests of {@link #analyze} on mixtures that were fitted on remote machines, using the moving frame,
     * registration template and pooled model that {@link #settle} returned.
     *
     * @param warnings the warnings from preparing the data and fitting the mixtures. Leave out the warnings that this
     *     method adds itself. It adds those in each summary's diagnostics, and one about the {@code skipped}
     *     observations. It also warns if a population has many outliers, and if every population has only one
     *     observation
     * @deprecated use {@link #analyze(Populations)}, which runs every step on {@link DistributedPopulations}
     */
    @Deprecated
    public Analysis conclude(
            RemotePopulations populations,
            MixtureSet mixtures,
            List<PopulationSummary> summaries,
            List<Skipped> skipped,
            List<String> warnings) {
        Checks.count("populations", populations.names().size(), mixtures.names().size());
        return run(() -> {
            Trivialization frame = mixtures.frame();
            Recipe recipe = Recipe.of(frame.manifold(), settings)
                    .withTemplate(mixtures.template())
                    .withFrame(frame);
            Estimator chosen = fitter.estimator(mixtures.model()
                    .map(PooledModel::estimator)
                    .orElse(frame.manifold().defaultEstimator()));
            Visits visits = fitter.ready(
                    Visits.of(new RemoteVisits(populations), recipe, settings.progress()), chosen, mixtures.model());
            int[] sizes =
                    visits
                            .each(
                                    "Counting",
                                    visit -> Subsamples.countPositiveWeights(
                                            visit.conversion().sample()))
                            .stream()
                            .mapToInt(Integer::intValue)
                            .toArray();
            DistanceMatrix distances = ComparedPopulations.between(mixtures.mixtures(), visits, metric);
            return concluded(
                    new ComparedPopulations(
                            settings,
                            metric,
                            ComparedPopulations.FullFits.known(mixtures, distances, Optional.empty()),
                            Optional.of(visits),
                            sizes),
                    summaries,
                    skipped,
                    warnings,
                    List.of());
        });
    }

    private Analysis concluded(
            ComparedPopulations compared,
            List<PopulationSummary> summaries,
            List<Skipped> skipped,
            List<String> earlier,
            List<Message> limits) {
        Checks.count(
                "summaries (one for each mixture)",
                summaries.size(),
                compared.mixtures().names().size());
        List<Omission> omitted = skipped.stream().map(Omission::of).toList();
        List<Message> warnings = Stream.of(
                        MessageTexts.messagesOf(earlier),
                        Warnings.ofOmitted(omitted),
                        Warnings.ofFits(summaries),
                        limits)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return run(() -> Analysis.of(
                QuestionChoice.kindOfPopulations(settings, compared.names()),
                compared,
                new Analysis.Fits(List.copyOf(summaries), Optional.empty()),
                compared.resolvedMetric(),
                fitter.description(compared.frame().manifold().defaultEstimator()),
                omitted,
                warnings));
    }

    Settings settings() {
        return settings;
    }

    private <T> T run(Supplier<T> work) {
        return Parallel.on(settings.threads(), () -> settings.progress().showing(work));
    }
}
