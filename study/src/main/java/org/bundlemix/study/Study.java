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
 * Fits a mixture to each population, and measures the distances between them, for a {@link Question} to be asked of. One seed
 * gives one result on any number of threads. Every method throws {@link BadInputException} for data that it cannot use.
 *
 * <pre>{@code
 * Analysis analysis = Study.of(Settings.of("sphere").withEstimator("kmeans:k=2")).analyze(populations);
 * }</pre>
 */
public final class Study {
    /** Every permutation of {@link #test} refits every population, so its default is the fastest estimator. */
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
     * Returns a study with the bindings of {@link StudyModule}, overridden by any modules that are given.
     *
     * @throws BadInputException if two choices contradict each other, or a part is bound that the study would not use
     */
    public static Study of(Settings settings, Module... overrides) {
        return Wiring.study(settings, overrides);
    }

    /** Returns what mixtures are compared by. */
    public MixtureMetric metric() {
        return metric;
    }

    /** Turns observations into points, registers them if the manifold needs that, and builds the frame. */
    public Prepared prepare(List<Population> populations) {
        return run(() -> preparer.prepare(Populations.of(populations)));
    }

    /** Fits a mixture to each population. Every fit has the same seed, so equal populations get equal mixtures. */
    public Fitted fit(List<Population> populations) {
        return fit(Populations.of(populations));
    }

    /** Does the same for populations that are visited, and need not fit in memory together. */
    public Fitted fit(Populations populations) {
        return run(() -> fitter.fit(populations));
    }

    /** Fits further populations as earlier ones were, and profiles them by the same types, as when a model is tried on held-out data. */
    public Fitted fitLike(Fitted earlier, List<Population> further) {
        return run(() -> fitter.fitLike(earlier, Populations.of(further)));
    }

    /** Measures the distances between the mixtures. Any {@link Question} can be asked of the result. */
    public ComparedPopulations compare(Fitted fitted) {
        MixtureSet set = fitted.mixtures();
        Visits visits = fitted.prepared().visits();
        boolean here = visits.cluster().isEmpty();
        Optional<KnownPlans> plans = here && KnownPlans.repay(set.mixtures(), metric)
                ? Optional.of(comparing(set, progress -> KnownPlans.of(set.mixtures(), progress)))
                : Optional.empty();
        DistanceMatrix distances = plans.map(KnownPlans::distances)
                .orElseGet(() ->
                        here ? distances(set) : run(() -> ComparedPopulations.between(set.mixtures(), visits, metric)));
        return compared(fitted, ComparedPopulations.Wholes.known(set, distances, plans));
    }

    private ComparedPopulations compared(Fitted fitted, ComparedPopulations.Wholes wholes) {
        return new ComparedPopulations(
                settings,
                metric,
                wholes,
                Optional.of(fitted.prepared().visits()),
                fitted.prepared().countedSizes(),
                Optional.of(fitted.profiling()));
    }

    /** Returns the distances between all observations, pooled, named by their ids, or {@code population/id} if those repeat. */
    public DistanceMatrix pairwise(List<Population> populations) {
        return run(() -> preparer.pairwise(populations));
    }

    /** Returns the distances between mixtures, under their names. */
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

    /** Fits, compares, and asks the {@link Settings#withQuestion question}: which groups differ, or where the series changes. */
    public Analysis analyze(List<Population> populations) {
        return analyze(Populations.of(populations));
    }

    /** Does the same for populations that are visited, and need not fit in memory together. */
    public Analysis analyze(Populations populations) {
        // A sheet that does not fit, or a question that is not known, is refused before the slow work.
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
                    new ComparedPopulations.Wholes(
                            fitted::mixtures, Suppliers.memoize(() -> distances(fitted.mixtures())), Optional.empty()));
            return analysis(Question.Kind.SPECIMENS, compared, fitted, own, metric);
        });
    }

    private Analysis ofPopulations(Question.Kind kind, Populations populations) {
        settings.design().ifPresent(design -> design.on(populations.names(), saidLater -> {}));
        return run(() -> {
            Fitted fitted = fit(populations);
            ComparedPopulations compared = compare(fitted);
            return analysis(kind, compared, fitted, fitter, compared.settledMetric());
        });
    }

    private static Analysis analysis(
            Question.Kind kind, ComparedPopulations compared, Fitted fitted, Fitter by, MixtureMetric metric) {
        return Analysis.of(
                kind,
                compared,
                new Analysis.Fits(fitted.summaries(), Optional.of(fitted)),
                metric,
                by.description(compared.frame().manifold().defaultEstimator()),
                fitted.prepared().omitted(),
                fitted.messages());
    }

    /** Returns whether a study of these populations has traits that are not their own columns, which {@code traits.csv} then lists. It looks at one observation. */
    public boolean derivesTraits(Populations populations) {
        return ManifoldChoice.derivesTraits(settings, populations);
    }

    /**
     * Runs the E-divisive search, and nothing else, on a series of samples that are named by their indices. The samples are points already, as in a
     * simulation. {@link #analyze} runs the same search, but takes its headline from the segmented trend; for that, ask a {@link
     * org.bundlemix.study.series.CourseQuestion} of {@link #compare(List, Trivialization)}.
     */
    public SeriesFindings findChanges(List<Sample> samples, Trivialization frame) {
        ComparedPopulations compared = compare(samples, frame);
        return run(() -> new ChangePointQuestion().answer(compared, keptInTheFindings -> {}));
    }

    /** Returns such samples for any question to be {@link ComparedPopulations#ask asked} of them. Each is fitted when that is first needed. */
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
                    new ComparedPopulations.Wholes(mixtures, distances, Optional.empty()),
                    Optional.of(visits),
                    samples.stream().mapToInt(Subsamples::countable).toArray());
        });
    }

    /**
     * Tests whether the populations come from one distribution, as {@link PermutationTests#ofSamples} does, under the
     * study's metric. With no estimator chosen, each is fitted by one Gaussian. Observations that have a {@link Observation#withUnit unit} are dealt out with it.
     */
    public Differences test(List<Population> populations, int permutations) {
        return test(populations, permutations, 0);
    }

    /** Does what {@link #test} does, and also tests each pair, with Holm's correction. */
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
     * Settles the manifold's sizes, the template, the frame and any {@link PooledModel} for populations that live elsewhere.
     * A study of {@link Settings#like} the result fits any one of them as {@link #fit} would among the others. The one
     * mixture in the result only holds a place. Warnings go to the {@link Progress}.
     *
     * @deprecated {@link #analyze(Populations)} does every step on {@link DistributedPopulations}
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
     * Draws the findings from mixtures that were fitted and compared elsewhere, with no way to fit them again. So their sizes are not made equal, and there is no noise floor.
     *
     * @param warnings those of the earlier steps, besides the ones about the summaries and the skipped observations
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
                                        "the populations differ in size and cannot be fitted again here, so a trend in size may pass for a change"))
                        : List.of();
        return concluded(
                new ComparedPopulations(
                        settings,
                        metric,
                        ComparedPopulations.Wholes.known(mixtures, distances, Optional.empty()),
                        Optional.empty(),
                        sizes),
                summaries,
                skipped,
                warnings,
                limits);
    }

    /**
     * Draws the findings of {@link #analyze} from mixtures that were fitted where their populations live, under what {@link
     * #settle} gave.
     *
     * @param warnings those of the earlier steps, besides the ones about the summaries and the skipped observations
     * @deprecated {@link #analyze(Populations)} does every step on {@link DistributedPopulations}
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
            int[] sizes = visits
                    .each(
                            "Counting",
                            visit -> Subsamples.countable(visit.conversion().sample()))
                    .stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            DistanceMatrix distances = ComparedPopulations.between(mixtures.mixtures(), visits, metric);
            return concluded(
                    new ComparedPopulations(
                            settings,
                            metric,
                            ComparedPopulations.Wholes.known(mixtures, distances, Optional.empty()),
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
        Checks.count("summaries", summaries.size(), compared.mixtures().names().size());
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
                compared.settledMetric(),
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
