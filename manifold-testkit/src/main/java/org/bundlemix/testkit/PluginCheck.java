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

/** Runs all the {@link Laws}, of every edition, on everything that a plugin jar adds. Each {@code with} method returns a changed copy. */
public final class PluginCheck {
    /** Sizes that a spec leaves to the data are tried from observations of these lengths. */
    private static final int[] WIDTHS = {4, 3, 9, 6, 8, 16, 12, 2, 1};

    private static final int TRIAL_SAMPLE = 60;

    private static final Edition LATEST = Collections.max(List.of(Edition.values()));

    /**
     * How one law fared.
     *
     * @param subject the manifold, or the frame or estimator with its manifold
     * @param law what must hold
     * @param failure what was seen and what to mend, if it did not hold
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

    /** Returns the check of what a jar adds to the known plugins. */
    public static PluginCheck of(Plugins known, Path jar) {
        return new PluginCheck(known, jar, Optional.empty(), Optional.empty(), shape -> List.of(), Wording.JAVA);
    }

    /** Sets the manifold to check on, if the jar's needs options or its frames need another. */
    public PluginCheck withManifold(String spec) {
        return new PluginCheck(known, jar, Optional.of(spec), estimator, observations, wording);
    }

    /** Sets the estimator to check, if the jar's needs options. */
    public PluginCheck withEstimator(String spec) {
        return new PluginCheck(known, jar, manifold, Optional.of(spec), observations, wording);
    }

    /** Sets what reads observations of a manifold's shape. They settle its sizes, and the laws are tried on them too. */
    public PluginCheck withObservations(Function<ObservationShape, List<double[]>> reader) {
        return new PluginCheck(known, jar, manifold, estimator, reader, wording);
    }

    /** Sets how the verdicts speak of these settings; by default they name the methods. */
    public PluginCheck withWording(Wording wording) {
        return new PluginCheck(known, jar, manifold, estimator, observations, wording);
    }

    /**
     * Runs every law that can run. If a manifold's exp gives no points, its other laws would say nothing, and are left out.
     *
     * @throws BadInputException if the jar cannot be loaded, or its manifold cannot be made
     */
    public List<Verdict> run() {
        return run(law -> {});
    }

    /** Does the same, and hands over a sentence about each law that did not run, which says what would let it. */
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
        List<Manifold> grounds = manifolds.isEmpty() ? List.of(all.manifold("sphere:dim=2")) : manifolds;
        boolean othersLeftOut = added(all, Plugins::manifolds).size() > manifolds.size();
        for (String frame : added(all, Plugins::frames)) {
            if (manifolds.stream().anyMatch(own -> own.defaultFrame().equals(frame))) {
                continue;
            }
            List<Manifold> fitting = accepting(grounds, ground -> all.frame(frame, ground, ground::origin));
            if (fitting.isEmpty() && othersLeftOut) {
                notRun.accept(Message.of(
                                "the frame ",
                                frame,
                                ": it is not one of ",
                                grounds.get(0).spec())
                        .advising("; name its manifold with ", MANIFOLD)
                        .in(wording));
                continue;
            }
            for (Manifold ground : fitting.isEmpty() ? grounds.subList(0, 1) : fitting) {
                check.accept(
                        frame + " on " + ground.spec(),
                        () -> Suite.ofFrame(all.frame(frame, ground, ground::origin), ground.claims(), all, LATEST));
            }
        }
        for (String spec : estimator.map(List::of).orElseGet(() -> added(all, Plugins::estimators))) {
            List<Manifold> fitting =
                    accepting(grounds, ground -> all.estimator(spec).fit(trialSample(ground), all.frame(ground), 0));
            for (Manifold ground : fitting.isEmpty() ? grounds.subList(0, 1) : fitting) {
                check.accept(
                        spec + " on " + ground.spec(),
                        () -> Suite.ofEstimator(all.estimator(spec), all.frame(ground), LATEST));
            }
        }
        return List.copyOf(verdicts);
    }

    /** Returns the manifolds that a frame or an estimator does not refuse. Any other failure is left to the laws. */
    private static List<Manifold> accepting(List<Manifold> grounds, Consumer<Manifold> use) {
        return grounds.stream()
                .filter(ground -> {
                    try {
                        use.accept(ground);
                        return true;
                    } catch (BadInputException refused) {
                        return false;
                    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError broken) {
                        return true;
                    }
                })
                .toList();
    }

    private static Sample trialSample(Manifold ground) {
        Trials trials = Trials.of(ground, ground.claims());
        RandomGenerator random = Randoms.stream(0, 0);
        return Sample.of(
                ground,
                Stream.generate(() -> trials.point(random)).limit(TRIAL_SAMPLE).toList());
    }

    private List<String> added(Plugins all, Function<Plugins, List<? extends Provider>> kind) {
        return kind.apply(all).stream()
                .filter(provider -> !kind.apply(known).contains(provider))
                .map(Provider::name)
                .toList();
    }

    /** Prefers sizes that give two dimensions or more, where the laws can tell something, and never takes none. */
    private Manifold guessed(Plugins all, String spec) {
        Message reason = Message.of(spec, " has no dimension at any size that was tried");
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
                .orElseThrow(() -> new BadInputException(
                        Message.of("plugin ", jar, ": ", cause).advising("; give a whole spec with ", MANIFOLD)));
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
                        Message.of("Mend its provider")
                                        .advising(", or give ", MANIFOLD, " or ", ESTIMATOR)
                                        .in(wording) + ".",
                        () -> made.add(making.get()))));
        for (Suite suite : made) {
            for (Law law : suite.laws()) {
                verdicts.add(check(subject, law));
                if (law.name().equals(ManifoldLaws.POINTS)
                        && verdicts.get(verdicts.size() - 1).failure().isPresent()) {
                    notRun.accept(Message.of(subject, ", all further laws: mend that one")
                            .advising(", or give other sizes with ", MANIFOLD)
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
