package org.bundlemix.study.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Provider;
import org.bundlemix.api.Spec;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.study.Progress;

/**
 * A benchmark that runs mixture estimators on scenarios with a known true mixture, over several sample sizes and seeds,
 * and scores each fit. Each {@code with} method returns a modified copy.
 *
 * <pre>{@code
 * Results results = Comparison.of(Scenario.builtIn("overlap")).withEstimator("em").withEstimator("mine", mine).run();
 * }</pre>
 */
public final class Comparison {
    private static final List<String> DEFAULT_ESTIMATORS = List.of("kmeans", "kmodes", "em");

    private final List<Scenario> scenarios;
    private Map<String, BiFunction<Plugins, Scenario, Estimator>> estimators = Map.of();
    private List<Measure> measures = List.of(
            Measure.MW2,
            Measure.ARI,
            Measure.COMPONENTS,
            Measure.LIKELIHOOD,
            Measure.SECONDS,
            Measure.PROCESSOR_SECONDS);
    private List<Integer> sizes = List.of(300);
    private long firstSeed;
    private int seeds = 5;
    private Optional<Plugins> plugins = Optional.empty();
    private Progress progress = Progress.NONE;
    private Optional<Duration> timeLimit = Optional.empty();
    private Journal journal = Journal.NONE;

    private Comparison(List<Scenario> scenarios) {
        this.scenarios = scenarios;
    }

    /**
     * Returns a benchmark of estimators on the given scenarios (test problems with a known true mixture). By default it
     * fits samples of 300 points, repeats each fit for 5 seeds, and scores the fits by the built-in {@link Measure
     * measures}.
     */
    public static Comparison of(Scenario... scenarios) {
        return of(List.of(scenarios));
    }

    /**
     * Returns a benchmark of estimators on a list of scenarios (test problems with a known true mixture). By default it
     * fits samples of 300 points, repeats each fit for 5 seeds, and scores the fits by the built-in {@link Measure
     * measures}.
     *
     * @throws BadInputException if the list is empty, or two scenarios have the same name
     */
    public static Comparison of(List<Scenario> scenarios) {
        Checks.atLeast("the number of scenarios", scenarios.size(), 1);
        requireDistinct("scenarios", scenarios.stream().map(Scenario::name).toList());
        return new Comparison(List.copyOf(scenarios));
    }

    /**
     * Adds an estimator to the benchmark by its spec, such as {@code em:k=3}. The option {@code k=true} stands for each
     * scenario's true number of components. If no estimator is added, the benchmark runs {@code kmeans},
     * {@code kmodes}, {@code em} and the estimators of any plugin jar.
     */
    public Comparison withEstimator(String spec) {
        return adding(spec, (known, scenario) -> known.estimator(withTrueCount(spec, scenario)));
    }

    /** Adds an estimator to the benchmark. Its {@code name} must differ from those of the other estimators. */
    public Comparison withEstimator(String name, Estimator estimator) {
        return withEstimatorFor(name, scenario -> estimator);
    }

    /**
     * Adds an estimator that is created afresh for each scenario by the function {@code estimator}. The function can,
     * for example, configure the estimator with the scenario's true number of components. The {@code name} must differ
     * from those of the other estimators.
     */
    public Comparison withEstimatorFor(String name, Function<Scenario, Estimator> estimator) {
        return adding(name, (known, scenario) -> estimator.apply(scenario));
    }

    /** Adds a measure by which every fit is scored. Its name must differ from those of the other measures. */
    public Comparison withMeasure(Measure measure) {
        List<Measure> more =
                Stream.concat(measures.stream(), Stream.of(measure)).toList();
        requireDistinct("measures", more.stream().map(Measure::name).toList());
        return with(copy -> copy.measures = more);
    }

    /**
     * Sets the sample sizes (numbers of points) at which each scenario is fitted. The default is the single size 300.
     */
    public Comparison withSizes(int... sizes) {
        Checks.atLeast("the number of sample sizes to benchmark", sizes.length, 1);
        return with(copy -> copy.sizes = Arrays.stream(sizes)
                .distinct()
                .mapToObj(size -> Checks.atLeast("a sample size", size, 1))
                .toList());
    }

    /**
     * Sets the random seeds for which each fit is repeated. They are {@code count} consecutive integers, starting at
     * {@code first}. The default seeds are 0 to 4.
     */
    public Comparison withSeeds(long first, int count) {
        return with(copy -> {
            copy.firstSeed = first;
            copy.seeds = Checks.atLeast("the number of seeds", count, 1);
        });
    }

    /**
     * Sets the plugin registry in which estimators are looked up by name. The default registry holds the plugins on the
     * class path.
     */
    public Comparison withPlugins(Plugins plugins) {
        return with(copy -> copy.plugins = Optional.of(plugins));
    }

    /** Sets the listener that receives the benchmark's progress reports. */
    public Comparison withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /**
     * Sets the maximum wall-clock time for one fit. A fit that exceeds the limit is recorded as failed. The fit keeps
     * running until it next enters a parallel loop or responds to a thread interrupt, whichever comes first.
     */
    public Comparison withTimeLimit(Duration limit) {
        Checks.positive("the time limit", (double) limit.toNanos());
        return with(copy -> copy.timeLimit = Optional.of(limit));
    }

    /**
     * Sets the journal, which saves the result of each trial (one fit to one sample) as it finishes. If the journal
     * holds results from an earlier run, the benchmark resumes from them.
     */
    public Comparison withJournal(Journal journal) {
        return with(copy -> copy.journal = journal);
    }

    /**
     * Returns the names of the estimators that the benchmark will run, which are the default estimators if none was
     * added.
     */
    public List<String> estimators() {
        return List.copyOf(madeEstimators().keySet());
    }

    /**
     * Runs the benchmark. Each trial fits one estimator to one sample, and the trials run one at a time so that their
     * timings are comparable. If an estimator throws an exception, that trial is recorded as failed. Before its first
     * trial on each kind of manifold, each estimator makes up to three warm-up fits that are not recorded.
     *
     * @throws BadInputException if an estimator's spec is invalid, or the journal holds a trial that was run with
     *     different settings
     */
    public Results run() {
        Map<String, Function<Scenario, Estimator>> made = madeEstimators();

        List<ComparisonRun.Planned> planned = new ArrayList<>();
        scenarios.forEach(scenario -> sizes.forEach(size -> IntStream.range(0, seeds)
                .forEach(run -> planned.add(new ComparisonRun.Planned(scenario, size, firstSeed + run)))));
        return new ComparisonRun(made, measures, timeLimit).run(planned, journal, progress);
    }

    private Map<String, Function<Scenario, Estimator>> madeEstimators() {
        Plugins known = plugins.orElseGet(Plugins::installed);
        Map<String, Function<Scenario, Estimator>> made = new LinkedHashMap<>();
        estimators.forEach((name, creation) -> made.put(name, scenario -> creation.apply(known, scenario)));
        if (made.isEmpty()) {
            List<String> installed = Plugins.installed().estimators().stream()
                    .map(Provider::name)
                    .toList();
            Stream.concat(
                            DEFAULT_ESTIMATORS.stream(),
                            known.estimators().stream().map(Provider::name).filter(name -> !installed.contains(name)))
                    .forEach(name -> made.put(name, scenario -> known.estimator(name)));
        }
        return made;
    }

    private static String withTrueCount(String spec, Scenario scenario) {
        Spec parsed = Spec.of(spec);
        return "true".equals(parsed.options().get("k"))
                ? parsed.with("k", scenario.truth().size()).toString()
                : spec;
    }

    private Comparison adding(String name, BiFunction<Plugins, Scenario, Estimator> creation) {
        Map<String, BiFunction<Plugins, Scenario, Estimator>> more = new LinkedHashMap<>(estimators);
        if (more.put(name, creation) != null) {
            throw new BadInputException("two estimators are named '" + name + "'");
        }
        return with(copy -> copy.estimators = more);
    }

    private static void requireDistinct(String what, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new BadInputException("two " + what + " are named '" + name + "'");
            }
        }
    }

    private Comparison with(Consumer<Comparison> change) {
        Comparison copy = new Comparison(scenarios);
        copy.estimators = estimators;
        copy.measures = measures;
        copy.sizes = sizes;
        copy.firstSeed = firstSeed;
        copy.seeds = seeds;
        copy.plugins = plugins;
        copy.progress = progress;
        copy.timeLimit = timeLimit;
        copy.journal = journal;
        change.accept(copy);
        return copy;
    }
}
