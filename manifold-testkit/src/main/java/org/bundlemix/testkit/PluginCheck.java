package org.bundlemix.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Provider;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Wording;
import org.bundlemix.api.internal.Randoms;

/**
 * Checks the manifolds, frames and estimators that a plugin jar adds. Each is checked against the latest edition of the
 * test kit's {@link Laws} (required properties), which includes all earlier editions. Instances are immutable: each
 * {@code with} method returns a modified copy.
 */
public final class PluginCheck {
    /**
     * The observation lengths that are tried, in this order, when a spec leaves the manifold's size to be inferred from
     * the data.
     */
    private static final int[] WIDTHS = {4, 3, 9, 6, 8, 16, 12, 2, 1};

    private static final int TRIAL_SAMPLE = 60;

    private static final Edition LATEST = Collections.max(List.of(Edition.values()));

    /**
     * The result of checking one law on one manifold, frame or estimator.
     *
     * @param subject what was checked, written as a spec (a name with options); for a frame or an estimator, the
     *     manifold is named too
     * @param law the name of the law, which states the property that must hold
     * @param failure what was observed and what to fix, or empty if the law held
     */
    public record Verdict(String subject, String law, Optional<String> failure) {}

    static final Remedy DATA = Remedy.of("data", "PluginCheck.withObservations");
    private static final Remedy MANIFOLD = Remedy.of("manifold", "PluginCheck.withManifold");
    private static final Remedy ESTIMATOR = Remedy.of("estimator", "PluginCheck.withEstimator");

    private final Plugins known;
    private final Path jar;
    private final Optional<String> manifold;
    private final Optional<String> estimator;
    private final Function<ObservationShape, List<double[]>> observations;
    private final Wording wording;

    private PluginCheck(
            Plugins known,
            Path jar,
            Optional<String> manifold,
            Optional<String> estimator,
            Function<ObservationShape, List<double[]>> observations,
            Wording wording) {
        this.wording = wording;
        this.known = known;
        this.jar = jar;
        this.manifold = manifold;
        this.estimator = estimator;
        this.observations = observations;
    }

    /**
     * Returns a checker for the manifolds, frames and estimators that the plugin {@code jar} provides. Any that are
     * already in {@code known} are not checked.
     */
    public static PluginCheck of(Plugins known, Path jar) {
        return new PluginCheck(known, jar, Optional.empty(), Optional.empty(), shape -> List.of(), Wording.JAVA);
    }

    /**
     * Returns a copy of this check that creates its manifold from {@code spec}, a name with options such as {@code
     * sphere:dim=2}. Use this method if the jar's manifold needs options, or if the jar's frames need a particular
     * manifold.
     */
    public PluginCheck withManifold(String spec) {
        return new PluginCheck(known, jar, Optional.of(spec), estimator, observations, wording);
    }

    /**
     * Returns a copy of this check that creates the estimator to test from {@code spec}, a name with options such as
     * {@code kmeans:k=2}. Use this method if the jar's estimator needs options.
     */
    public PluginCheck withEstimator(String spec) {
        return new PluginCheck(known, jar, manifold, Optional.of(spec), observations, wording);
    }

    /**
     * Returns a copy of this check that also tests the laws on supplied observations. The function {@code reader} is
     * given the layout of one observation's values on the manifold under test, and must return observations in that
     * layout. If the manifold's options do not state its dimension, the dimension is inferred from the length of those
     * observations.
     */
    public PluginCheck withObservations(Function<ObservationShape, List<double[]>> reader) {
        return new PluginCheck(known, jar, manifold, estimator, reader, wording);
    }

    /**
     * Returns a copy of this check with a different way of naming settings in its messages. When a message advises
     * changing a setting, {@code wording} supplies the setting's name, such as a command-line option. By default, a
     * setting is named by the corresponding {@code with} method of this class.
     */
    public PluginCheck withWording(Wording wording) {
        return new PluginCheck(known, jar, manifold, estimator, observations, wording);
    }

    /**
     * Checks every applicable law, and returns one verdict for each. If a manifold's exponential map does not return
     * valid points, its remaining laws are skipped, because their results would be meaningless.
     *
     * @throws BadInputException if the jar cannot be loaded, or its manifold cannot be created
     */
    public List<Verdict> run() {
        return run(law -> {});
    }

    /**
     * Like {@link #run()}, but also reports the laws (checks) that were skipped. For each skipped law, {@code notRun}
     * receives a sentence that says how to enable it.
     */
    public List<Verdict> run(Consumer<String> notRun) {
        Plugins all = known.with(jar);
        List<Verdict> verdicts = new ArrayList<>();
        BiConsumer<String, Supplier<Suite>> check = (subject, suite) -> verdicts.addAll(check(subject, suite, notRun));
        List<Manifold> manifolds = new ArrayList<>();
        boolean broken = false;
        for (String spec : manifold.map(List::of).orElseGet(() -> added(all, Plugins::manifolds))) {
            List<double[]> given = observations.apply(all.observationShape(spec));
            Manifold own = given.isEmpty() ? guessed(all, spec) : all.manifold(spec, given.get(0).length);

            check.accept(
                    own.spec().toString(),
                    () -> Suite.ofManifold(
                            own, given.isEmpty() ? own.claims() : own.claims().withObservations(given), all, LATEST));
            if (!givesPoints(own)) {
                broken = true;
                continue;
            }
            manifolds.add(own);
            check.accept(
                    own.defaultFrame() + " on " + own.spec(),
                    () -> Suite.ofFrame(all.frame(own), own.claims(), all, LATEST));
        }
        if (broken && manifolds.isEmpty()) {
            return List.copyOf(verdicts);
        }
        List<Manifold> testManifolds = manifolds.isEmpty() ? List.of(all.manifold("sphere:dim=2")) : manifolds;
        boolean othersLeftOut = added(all, Plugins::manifolds).size() > manifolds.size();
        for (String frame : added(all, Plugins::frames)) {
            if (manifolds.stream().anyMatch(own -> own.defaultFrame().equals(frame))) {
                continue;
            }
            List<Manifold> fitting =
                    accepting(testManifolds, testManifold -> all.frame(frame, testManifold, testManifold::origin));
            if (fitting.isEmpty() && othersLeftOut) {
                notRun.accept(Message.of(
                                "the frame ",
                                frame,
                                ": it cannot be built on the manifold ",
                                testManifolds.get(0).spec())
                        .advising("; name a manifold that the frame supports with ", MANIFOLD)
                        .in(wording));
                continue;
            }
            for (Manifold testManifold : fitting.isEmpty() ? testManifolds.subList(0, 1) : fitting) {
                check.accept(
                        frame + " on " + testManifold.spec(),
                        () -> Suite.ofFrame(
                                all.frame(frame, testManifold, testManifold::origin),
                                testManifold.claims(),
                                all,
                                LATEST));
            }
        }
        for (String spec : estimator.map(List::of).orElseGet(() -> added(all, Plugins::estimators))) {
            List<Manifold> fitting = accepting(
                    testManifolds,
                    testManifold -> all.estimator(spec).fit(trialSample(testManifold), all.frame(testManifold), 0));
            for (Manifold testManifold : fitting.isEmpty() ? testManifolds.subList(0, 1) : fitting) {
                check.accept(
                        spec + " on " + testManifold.spec(),
                        () -> Suite.ofEstimator(all.estimator(spec), all.frame(testManifold), LATEST));
            }
        }
        return List.copyOf(verdicts);
    }

    /**
     * Returns the manifolds on which {@code use}, which tries a frame or an estimator, does not throw
     * {@link BadInputException}. Any other failure is left for the laws to report.
     */
    private static List<Manifold> accepting(List<Manifold> testManifolds, Consumer<Manifold> use) {
        return testManifolds.stream()
                .filter(testManifold -> {
                    try {
                        use.accept(testManifold);
                        return true;
                    } catch (BadInputException refused) {
                        return false;
                    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError broken) {
                        return true;
                    }
                })
                .toList();
    }

    private static Sample trialSample(Manifold testManifold) {
        Trials trials = Trials.of(testManifold, testManifold.claims());
        RandomGenerator random = Randoms.stream(0, 0);
        return Sample.of(
                testManifold,
                Stream.generate(() -> trials.point(random)).limit(TRIAL_SAMPLE).toList());
    }

    private List<String> added(Plugins all, Function<Plugins, List<? extends Provider>> kind) {
        return kind.apply(all).stream()
                .filter(provider -> !kind.apply(known).contains(provider))
                .map(Provider::name)
                .toList();
    }

    /**
     * Creates the manifold for a spec at a guessed size. Prefers a size at which exp returns valid points and the
     * dimension is at least two, where the laws are informative, and never chooses dimension zero.
     */
    private Manifold guessed(Plugins all, String spec) {
        Message reason = Message.of(spec, " has dimension zero at every size that was tried");
        List<Manifold> candidates = new ArrayList<>();
        for (int width : WIDTHS) {
            try {
                candidates.add(all.manifold(spec, width));
            } catch (BadInputException e) {
                reason = e.problem();
            }
        }
        Message cause = reason;
        return candidates.stream()
                .filter(candidate -> candidate.dimension() > 0)
                .min(Comparator.comparing((Manifold candidate) -> !givesPoints(candidate))
                        .thenComparing(candidate -> candidate.dimension() < 2))
                .orElseThrow(() -> new BadInputException(Message.of("plugin ", jar, ": ", cause)
                        .advising(
                                "; give the manifold's full spec, including the options that set its dimension, with ",
                                MANIFOLD)));
    }

    private static boolean givesPoints(Manifold own) {
        return check(
                        "",
                        new ManifoldLaws(own, Trials.of(own, own.claims()))
                                .all()
                                .get(0))
                .failure()
                .isEmpty();
    }

    private List<Verdict> check(String subject, Supplier<Suite> making, Consumer<String> notRun) {
        List<Suite> made = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        verdicts.add(check(
                subject,
                new Law(
                        "it can be made",
                        Message.of("Fix the plugin's provider")
                                        .advising(
                                                ", or give the options that it needs with ",
                                                MANIFOLD,
                                                " or ",
                                                ESTIMATOR)
                                        .in(wording)
                                + ".",
                        () -> made.add(making.get()))));
        for (Suite suite : made) {
            for (Law law : suite.laws()) {
                verdicts.add(check(subject, law));
                if (law.name().equals(ManifoldLaws.POINTS)
                        && verdicts.get(verdicts.size() - 1).failure().isPresent()) {
                    notRun.accept(Message.of(
                                    subject,
                                    ", all remaining laws: these checks need exp() to return valid points, so fix exp() first")
                            .advising(", or try the manifold at other sizes with ", MANIFOLD)
                            .in(wording));
                    return verdicts;
                }
            }
            suite.notRun().forEach(law -> notRun.accept(subject + ", " + law.in(wording)));
        }
        return verdicts;
    }

    private static Verdict check(String subject, Law law) {
        try {
            law.check();
            return new Verdict(subject, law.name(), Optional.empty());
        } catch (AssertionError e) {
            return new Verdict(subject, law.name(), Optional.of(String.valueOf(e.getMessage())));
        }
    }
}
