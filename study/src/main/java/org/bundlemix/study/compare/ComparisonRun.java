package org.bundlemix.study.compare;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.study.Progress;

/**
 * Executes one {@link Comparison}. Trials run one at a time so that their timings are comparable, and every estimator
 * is run on one sample before the next sample is drawn.
 */
final class ComparisonRun {
    /**
     * The maximum number of warm-up fits of an estimator on each kind of manifold. Warming up also stops after
     * {@link #WARM_UP}.
     */
    private static final int WARM_UP_FITS = 3;

    private static final Duration WARM_UP = Duration.ofMillis(500);

    /** The number of hexadecimal digits kept from a sample's digest, enough to distinguish two samples. */
    private static final int DIGEST_DIGITS = 12;

    /** A sample to be drawn, with the requested size. A scenario of real data may supply fewer points. */
    record Planned(Scenario scenario, int size, long seed) {}

    private record Key(String scenario, int size, String estimator, long seed) {
        static Key of(Trial trial) {
            return new Key(trial.scenario(), trial.size(), trial.estimator(), trial.seed());
        }

        @Override
        public String toString() {
            return estimator + " on " + scenario + " with n = " + size + " and seed " + seed;
        }
    }

    private record Drawn(Planned planned, int size, String digest) {
        Key key(String estimator) {
            return new Key(planned.scenario.name(), size, estimator, planned.seed);
        }
    }

    private final Map<String, Function<Scenario, Estimator>> estimators;
    private final List<Measure> measures;
    private final Optional<Duration> limit;
    private final Map<Key, Journal.Entry> done = new HashMap<>();
    private final Set<List<String>> warm = new HashSet<>();

    ComparisonRun(
            Map<String, Function<Scenario, Estimator>> estimators, List<Measure> measures, Optional<Duration> limit) {
        this.estimators = estimators;
        this.measures = measures;
        this.limit = limit;
    }

    Results run(List<Planned> planned, Journal journal, Progress progress) {
        List<Drawn> draws = distinct(planned);
        // An invalid estimator spec is rejected before any trial.
        estimators.keySet().forEach(name -> estimator(name, draws.get(0)));
        List<Key> order = order(draws);
        resume(journal.earlier(measures), draws);
        List<String> names = new ArrayList<>(estimators.keySet());
        try (Progress.Stage stage = progress.start("Fitting", order.size() - done.size())) {
            for (Drawn drawn : draws) {
                for (String name : names) {
                    if (!done.containsKey(drawn.key(name))) {
                        done.put(drawn.key(name), Meter.silently(() -> entry(drawn, name)));
                        journal.keep(measures, entries(order));
                        stage.advance(1);
                    }
                }
                // Rotate the order, so that no estimator always runs first, on cold caches.
                Collections.rotate(names, -1);
            }
        }
        return new Results(
                measures, entries(order).stream().map(Journal.Entry::trial).toList());
    }

    private List<Journal.Entry> entries(List<Key> order) {
        return order.stream().flatMap(key -> Stream.ofNullable(done.get(key))).toList();
    }

    /**
     * Drops duplicate samples, which arise when real data are so few that two requested sizes give the same actual
     * size.
     */
    private static List<Drawn> distinct(List<Planned> planned) {
        Map<Key, Drawn> draws = new LinkedHashMap<>();
        for (Planned each : planned) {
            Sample sample = each.scenario.draw(each.size, each.seed).training();
            Drawn drawn = new Drawn(each, sample.size(), digest(sample, each.scenario.truth()));
            draws.putIfAbsent(drawn.key(""), drawn);
        }
        return List.copyOf(draws.values());
    }

    /** Returns the trials' keys in the order of the results: by scenario, size, estimator and seed. */
    private List<Key> order(List<Drawn> draws) {
        return draws.stream()
                .collect(Collectors.groupingBy(
                        drawn -> List.of(drawn.planned.scenario.name(), drawn.size),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMap(seeds -> estimators.keySet().stream()
                        .flatMap(name -> seeds.stream().map(drawn -> drawn.key(name))))
                .toList();
    }

    /**
     * Marks the journal's trials as done. Each must be a trial of this run, on the same points and with the same
     * settings.
     */
    private void resume(List<Journal.Entry> earlier, List<Drawn> draws) {
        Map<Key, Drawn> expected = new HashMap<>();
        draws.forEach(drawn -> estimators.keySet().forEach(name -> expected.put(drawn.key(name), drawn)));
        for (Journal.Entry entry : earlier) {
            Key key = Key.of(entry.trial());
            Drawn drawn = expected.get(key);
            if (drawn == null) {
                throw otherSettings(key, "is not one of the trials of this run");
            }
            if (!drawn.digest.equals(entry.draw())) {
                throw otherSettings(key, "was run on other data");
            }
            String settings = settings(estimator(key.estimator, drawn));
            if (!settings.equals(entry.settings())) {
                throw otherSettings(
                        key, "was run as '" + entry.settings() + "', but would now be run as '" + settings + "'");
            }
            done.put(key, entry);
        }
    }

    private static BadInputException otherSettings(Key key, String how) {
        return new BadInputException(
                "cannot resume the benchmark, because its saved trials were run with other settings. The saved trial of "
                        + key + " " + how
                        + ". Repeat the earlier settings, or choose another output folder. The saved results were not changed");
    }

    private Estimator estimator(String name, Drawn drawn) {
        return Objects.requireNonNull(estimators.get(name)).apply(drawn.planned.scenario);
    }

    private String settings(Estimator estimator) {
        return estimator.describe()
                + limit.map(duration -> "; time limit " + TimedFit.inSeconds(duration))
                        .orElse("");
    }

    private Journal.Entry entry(Drawn drawn, String name) {
        Planned planned = drawn.planned;
        Scenario scenario = planned.scenario;
        Estimator estimator = estimator(name, drawn);
        if (warm.add(List.of(name, scenario.truth().manifold().spec().name()))) {
            long end = System.nanoTime() + WARM_UP.toNanos();
            boolean fitted = true;
            for (int fits = 0; fits < WARM_UP_FITS && fitted && System.nanoTime() < end; fits++) {
                fitted = !trial(planned, name, estimator, List.of(Measure.SECONDS))
                        .failed();
            }
        }
        return new Journal.Entry(trial(planned, name, estimator, measures), drawn.digest, settings(estimator));
    }

    /**
     * Runs one trial. The sample is drawn afresh, so that no trial benefits from distances that an earlier one cached.
     */
    private Trial trial(Planned planned, String name, Estimator estimator, List<Measure> measured) {
        Scenario scenario = planned.scenario;
        Scenario.Draw draw = scenario.draw(planned.size, planned.seed);
        Sample sample = draw.training();
        try {
            TimedFit timed =
                    TimedFit.of(() -> estimator.fit(sample, scenario.truth().frame(), planned.seed), limit);
            Measure.Outcome outcome = new Measure.Outcome(scenario, draw, timed.fit(), timed.seconds());
            Map<Measure, Double> values = new LinkedHashMap<>();
            measured.forEach(measure -> values.put(
                    measure,
                    measure.equals(Measure.PROCESSOR_SECONDS) ? timed.processorSeconds() : measure.evaluate(outcome)));
            String warnings = Stream.concat(
                            values.entrySet().stream()
                                    .filter(value -> value.getValue().isInfinite())
                                    .map(value -> "the measure '" + value.getKey() + "' is " + value.getValue()
                                            + ", so its value is recorded as missing"),
                            timed.fit().diagnostics().warnings().stream())
                    .collect(Collectors.joining("; "));
            values.values().removeIf(value -> !Double.isFinite(value));
            return new Trial(scenario.name(), sample.size(), name, planned.seed, values, warnings);
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
            String cause = e instanceof BadInputException ? e.getMessage() : e.toString();
            return new Trial(scenario.name(), sample.size(), name, planned.seed, Map.of(), "failed: " + cause);
        }
    }

    /**
     * Returns a digest of a sample and the true weights. Values are rounded to single precision, because their last
     * digits may differ between processors.
     */
    private static String digest(Sample sample, GaussianMixture truth) {
        Hasher hasher = Hashing.sha256().newHasher();
        hasher.putUnencodedChars(truth.manifold().spec().toString());
        Stream.concat(Stream.of(sample.weights(), truth.weights()), sample.pointsOneByOne().stream())
                .flatMapToDouble(Arrays::stream)
                .forEach(value -> hasher.putFloat((float) value));
        sample.labels().ifPresent(labels -> Arrays.stream(labels).forEach(hasher::putInt));
        return "d" + hasher.hash().toString().substring(0, DIGEST_DIGITS);
    }
}
