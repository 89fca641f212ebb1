package org.bundlemix.study;

import com.google.common.base.Suppliers;
import com.google.inject.Inject;
import com.google.inject.Module;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Observation;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.inference.PermutationTests;

/**
 * Fits a mixture to each population, measures the distances between them, and finds where the series changes. One seed
 * gives one result on any number of threads. Every method throws {@link BadInputException} for data that it cannot use.
 *
 * <pre>{@code
 * Analysis analysis = Study.of(Settings.of("sphere").withEstimator("kmeans:k=2")).analyze(populations);
 * }</pre>
 */
public final class Study {
    private final Settings settings;
    private final MixtureMetric metric;
    private final Preparer preparer;
    private final Fitter fitter;
    private final Tester tester;
    private final Concluder concluder;

    @Inject
    Study(Parts parts, Preparer preparer, Fitter fitter, Tester tester, Concluder concluder) {
        this.settings = parts.settings();
        this.metric = parts.metric();
        this.preparer = preparer;
        this.fitter = fitter;
        this.tester = tester;
        this.concluder = concluder;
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
        return run(() -> preparer.prepare(preparer.convert(populations)));
    }

    /** Fits a mixture to each population. Every fit has the same seed, so equal populations get equal mixtures. */
    public Fitted fit(List<Population> populations) {
        return run(() -> {
            List<Conversion> converted = preparer.convert(populations);
            // A faulty spec is refused before the slow registration.
            Estimator estimator =
                    fitter.estimator(converted.get(0).sample().manifold().defaultEstimator());
            return fitter.fit(preparer.prepare(converted), estimator);
        });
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
        try (Progress.Stage stage = settings.progress().start("Comparing mixtures", count * (count - 1) / 2)) {
            return run(() -> work.apply(stage::advance));
        }
    }

    /** Runs the whole pipeline: it tests the {@link Settings#withDesign design} if there is one, and else seeks change points. */
    public Analysis analyze(List<Population> populations) {
        // A sheet that does not fit is refused before the slow work.
        settings.design()
                .ifPresent(design ->
                        design.on(populations.stream().map(Population::name).toList(), saidLater -> {}));
        return run(() -> {
            Fitted fitted = fit(populations);
            Prepared prepared = fitted.prepared();
            MixtureSet set = fitted.mixtures();
            Optional<KnownPlans> plans = KnownPlans.repay(set.mixtures(), metric)
                    ? Optional.of(comparing(set, progress -> KnownPlans.of(set.mixtures(), progress)))
                    : Optional.empty();
            return concluder.conclude(
                    new Concluder.Compared(
                            set,
                            fitted.summaries(),
                            plans.map(known -> known.distances().withNames(set.names()))
                                    .orElseGet(() -> distances(set)),
                            plans,
                            prepared.skipped(),
                            fitted.commonWarnings(),
                            Optional.of(fitted)),
                    Optional.of(new LocalRefits(prepared.samples(), prepared.frame(), fitted.estimator(), settings)));
        });
    }

    /**
     * Finds the changes in a series of samples as {@link #analyze} does, and does nothing else. It suits a simulation, whose
     * samples are points already, or selections from one sample whose distances are known. They are named by their indices.
     */
    public SeriesFindings findChanges(List<Sample> samples, Trivialization frame) {
        Checks.atLeast("the number of samples", samples.size(), 1);
        return run(() -> {
            Estimator chosen = fitter.estimator(frame.manifold().defaultEstimator());
            Optional<PooledModel> model = fitter.model(chosen, frame, samples);
            Estimator estimator = Fitter.given(chosen, model);
            Supplier<List<GaussianMixture>> wholes = Suppliers.memoize(() -> Parallel.map(
                    samples.size(),
                    p -> estimator.fit(samples.get(p), frame, settings.seed()).mixture()));
            return new SeriesSearch(settings, metric)
                    .of(new Series(
                            IntStream.range(0, samples.size())
                                    .mapToObj(Integer::toString)
                                    .toList(),
                            new LocalRefits(samples, frame, estimator, settings),
                            wholes,
                            () -> metric.distances(wholes.get(), pairs -> {}),
                            model.isPresent()));
        });
    }

    /**
     * Tests whether the populations come from one distribution, as {@link PermutationTests#ofSamples} does, under the
     * study's metric. With no estimator chosen, each is fitted by one Gaussian. Observations that have a {@link Observation#withUnit unit} are dealt out with it.
     */
    public Differences test(List<Population> populations, int permutations) {
        return run(() -> tester.test(prepare(populations), permutations, false));
    }

    /** Does what {@link #test} does, and also tests each pair, with Holm's correction. */
    public Differences testPairs(List<Population> populations, int permutations) {
        return run(() -> tester.test(prepare(populations), permutations, true));
    }

    /**
     * Settles the manifold's sizes, the template, the frame and any {@link PooledModel} for populations that live elsewhere.
     * A study of {@link Settings#like} the result fits any one of them as {@link #fit} would among the others. The one
     * mixture in the result only holds a place. Warnings go to the {@link Progress}.
     */
    public MixtureSet settle(RemotePopulations populations) {
        return run(() -> new RemotePool(populations, settings, fitter).setting());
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
        return run(() ->
                concluder.conclude(compared(mixtures, summaries, distances, skipped, warnings), Optional.empty()));
    }

    /**
     * Draws the findings of {@link #analyze} from mixtures that were fitted where their populations live, under what {@link
     * #settle} gave.
     *
     * @param warnings those of the earlier steps, besides the ones about the summaries and the skipped observations
     */
    public Analysis conclude(
            RemotePopulations populations,
            MixtureSet mixtures,
            List<PopulationSummary> summaries,
            List<Skipped> skipped,
            List<String> warnings) {
        Checks.count("populations", populations.names().size(), mixtures.names().size());
        Refits refits = new RemoteRefits(populations, mixtures);
        return run(() -> concluder.conclude(
                compared(mixtures, summaries, refits.distances(mixtures.mixtures(), metric), skipped, warnings),
                Optional.of(refits)));
    }

    private static Concluder.Compared compared(
            MixtureSet mixtures,
            List<PopulationSummary> summaries,
            DistanceMatrix distances,
            List<Skipped> skipped,
            List<String> warnings) {
        Checks.count("summaries", summaries.size(), mixtures.names().size());
        Checks.count("rows of distances", distances.size(), mixtures.names().size());
        List<String> earlier = Stream.concat(warnings.stream(), Warnings.ofSkipped(skipped).stream())
                .distinct()
                .toList();
        return new Concluder.Compared(
                mixtures,
                summaries,
                distances.withNames(mixtures.names()),
                Optional.empty(),
                skipped,
                earlier,
                Optional.empty());
    }

    Settings settings() {
        return settings;
    }

    Fitter fitter() {
        return fitter;
    }

    private <T> T run(Supplier<T> work) {
        return Parallel.on(settings.threads(), work);
    }
}
