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
 * Runs estimators on scenarios, at several sizes and seeds, and takes measures of each fit. Each {@code with} method
 * returns a changed copy.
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

    /** Returns a comparison on 300 points and 5 seeds, with the built-in measures. */
    public static Comparison of(Scenario... scenarios) {
        return of(List.of(scenarios));
    }

    /**
     * Does the same for a list.
     *
     * @throws BadInputException if it is empty, or a name repeats
     */
    public static Comparison of(List<Scenario> scenarios) {
        Checks.atLeast("the number of scenarios", scenarios.size(), 1);
        requireDistinct("scenarios", scenarios.stream().map(Scenario::name).toList());
        return new Comparison(List.copyOf(scenarios));
    }

    /** Adds an estimator by its spec. If none is added, they are kmeans, kmodes, em and those of any plugin jar. In a spec, {@code k=true} stands for each scenario's true number of components. */
    public Comparison withEstimator(String spec) {
        return adding(spec, (known, scenario) -> known.estimator(withTrueCount(spec, scenario)));
    }

    /** Adds an estimator under a name that no other has. */
    public Comparison withEstimator(String name, Estimator estimator) {
        return withEstimatorFor(name, scenario -> estimator);
    }

    /** Adds an estimator that is made for each scenario, as one that is told the true number of components. */
    public Comparison withEstimatorFor(String name, Function<Scenario, Estimator> estimator) {
        return adding(name, (known, scenario) -> estimator.apply(scenario));
    }

    /** Adds a measure under a name that no other has. */
    public Comparison withMeasure(Measure measure) {
        List<Measure> more =
                Stream.concat(measures.stream(), Stream.of(measure)).toList();
        requireDistinct("measures", more.stream().map(Measure::name).toList());
        return with(copy -> copy.measures = more);
    }

    /** Sets the numbers of points to fit. */
    public Comparison withSizes(int... sizes) {
        Checks.atLeast("the number of sizes", sizes.length, 1);
        return with(copy -> copy.sizes = Arrays.stream(sizes)
                .distinct()
                .mapToObj(size -> Checks.atLeast("a sample size", size, 1))
                .toList());
    }

    /** Sets the seeds: so many, from the first up. */
    public Comparison withSeeds(long first, int count) {
        return with(copy -> {
            copy.firstSeed = first;
            copy.seeds = Checks.atLeast("the number of seeds", count, 1);
        });
    }

    /** Sets where specs are looked up; the default is the class path. */
    public Comparison withPlugins(Plugins plugins) {
        return with(copy -> copy.plugins = Optional.of(plugins));
    }

    /** Sets who is told how far the work has come. */
    public Comparison withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /** Sets the most time on the clock for one fit, after which its trial has failed. A fit stops at its next parallel loop, or when it heeds an interrupt. */
    public Comparison withTimeLimit(Duration limit) {
        Checks.positive("the time limit", (double) limit.toNanos());
        return with(copy -> copy.timeLimit = Optional.of(limit));
    }

    /** Sets what keeps the trials as they end, and gives those of an earlier run. */
    public Comparison withJournal(Journal journal) {
        return with(copy -> copy.journal = journal);
    }

    /** Returns the estimators' names. */
    public List<String> estimators() {
        return List.copyOf(madeEstimators().keySet());
    }

    /**
     * Runs the trials one at a time, so that their times compare. An estimator that throws gives a failed trial. Before its first trial on a kind of
     * manifold, each estimator makes up to three fits that are not counted.
     *
     * @throws BadInputException if a spec is faulty, or the journal has a trial of other settings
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
