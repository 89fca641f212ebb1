package org.bundlemix.cli.internal.bridge;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.cli.internal.commands.CommandRunner;
import org.bundlemix.cli.internal.terminal.ProgressText;
import org.bundlemix.flags.internal.FrameFlags;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Study;
import org.bundlemix.study.compare.Scenario;
import org.bundlemix.transport.MixtureWasserstein;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * One command that Python runs in this JVM. The command runs on its own thread, so that the caller can show its
 * progress and interrupt it. It accepts the same options as on the command line, but its input can be supplied from
 * memory, and its results are kept in memory until the caller asks for them.
 */
public final class Call {
    private static final String WARNING = "warning: ";

    /** A clustering method written in the caller's language, for use as an estimator in a comparison. */
    public interface Clusterer {
        /**
         * Returns the cluster index of each observation, or -1 for an outlier. The observations are concatenated, with
         * {@code width} values each. An empty array means that the method failed.
         */
        int[] labels(double[] observations, int width, long seed);
    }

    /** An estimator written in the caller's language, for use in a comparison. */
    public interface Fitter {
        /**
         * Fits the observations, which are concatenated with {@code width} values each. An empty fit means that the
         * estimator failed, and ends the comparison. The estimator may ignore {@code components}, the true number of
         * components.
         */
        GivenFit fit(double[] observations, int width, long seed, int components);
    }

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Map<String, Content> files = new ConcurrentSkipListMap<>();
    private final Map<String, BiFunction<Scenario, Plugins, Estimator>> estimators = new ConcurrentHashMap<>();
    private final Map<String, GivenInput> dataScenarios = new ConcurrentHashMap<>();
    private final Map<String, String> heldMixtures = new ConcurrentHashMap<>();
    private final Thread thread;
    private final GivenPlugins plugins;
    private final List<DataFrame> sheets = new CopyOnWriteArrayList<>();
    private volatile @Nullable DataFrame matrix;
    private volatile @Nullable GivenInput input;
    private volatile @Nullable Function<GivenInput, Fitted> fitLike;
    private volatile @Nullable Fitted fitted;
    private volatile RunOutput output = RunOutput.reading(List.of());
    private volatile @Nullable ObservationOutput rows;
    private volatile String stage = "";
    private volatile int status = 1;

    /**
     * Prepares a command without starting it.
     *
     * @param arguments the command and its options, as on the command line
     * @param plugins the plugins that the arguments may refer to
     */
    public Call(String[] arguments, GivenPlugins plugins) {
        String[] own = arguments.clone();
        this.plugins = plugins;
        thread = new Thread(
                () -> status = CommandRunner.run(own, new PrintWriter(out), new PrintWriter(err), new InMemory()),
                "bundlemix");
        thread.setDaemon(true);
        thread.setContextClassLoader(Call.class.getClassLoader());
    }

    /** Supplies observations from memory, to be used instead of the input files. */
    public void give(GivenInput observations) {
        input = observations;
    }

    /** Supplies a table from memory, to be used as a sample sheet. */
    public void giveSheet(GivenTable table) {
        sheets.add(table.frame());
    }

    /** Supplies a table from memory, to be used instead of a distance matrix file. */
    public void giveMatrix(GivenTable table) {
        matrix = table.frame();
    }

    /**
     * Registers a clustering method as an estimator. The command accepts {@code name} in place of an estimator's spec.
     */
    public void give(String name, Clusterer clusterer) {
        giveFitter(name, name, (observations, width, seed, components) -> {
            GivenFit fit = new GivenFit();
            fit.setLabels(clusterer.labels(observations, width, seed));
            return fit;
        });
    }

    /**
     * Registers an estimator that may return labels, a mixture or a density. The command accepts {@code name} in place
     * of an estimator's spec. A comparison can be resumed only if {@code description} is unchanged.
     */
    public void giveFitter(String name, String description, Fitter fitter) {
        estimators.put(
                name,
                (scenario, plugins) ->
                        new OwnEstimator(fitter, description, scenario.truth().size(), plugins));
    }

    /**
     * Registers labelled observations as a scenario. The {@code compare} command accepts {@code name} in place of a
     * data file.
     */
    public void giveScenario(String name, GivenInput observations) {
        dataScenarios.put(name, observations);
    }

    /** Registers the text of a mixtures file. Any command accepts {@code name} in place of the file's path. */
    public void giveMixtures(String name, String text) {
        heldMixtures.put(name, text);
    }

    /** Starts the command. */
    public void start() {
        thread.start();
    }

    /** Waits up to {@code milliseconds} for the command to end, and returns whether it has ended. */
    public boolean await(long milliseconds) {
        try {
            thread.join(milliseconds);
        } catch (InterruptedException ctrlC) {
            // JPype interrupts the waiting thread just before it raises KeyboardInterrupt. Python must see that
            // exception, so this one is swallowed.
            return false;
        }
        return !thread.isAlive();
    }

    /** Interrupts the command, which stops at its next step. */
    public void stop() {
        thread.interrupt();
    }

    /** Returns a line of text that describes the command's current progress. */
    public String progress() {
        return stage;
    }

    /** Returns the exit status that the command-line program would have returned. */
    public int status() {
        return status;
    }

    /** Returns what the command printed to standard output. */
    public String printed() {
        return out.toString().strip();
    }

    /** Returns the warnings that the command printed, without their prefix. */
    public String[] warnings() {
        return err.toString()
                .lines()
                .filter(line -> line.startsWith(WARNING))
                .map(line -> line.substring(WARNING.length()))
                .toArray(String[]::new);
    }

    /** Returns the command's error message, or an empty string if it did not fail. */
    public String failure() {
        return err.toString()
                .lines()
                .dropWhile(line -> !line.startsWith("bundlemix: "))
                .collect(Collectors.joining("\n"))
                .replaceFirst("^bundlemix: ", "");
    }

    /**
     * Returns the file names of the command's results. A command that writes a single result names it {@code output}.
     */
    public String[] names() {
        return files.keySet().toArray(String[]::new);
    }

    /** Returns the content of the result with this name. */
    public String text(String name) {
        return Objects.requireNonNull(files.get(name), name).text();
    }

    /**
     * Returns the per-observation values that {@code predict} or {@code map} computed. Call it only after one of those
     * commands.
     */
    public ObservationOutput rows() {
        return Objects.requireNonNull(rows);
    }

    /** Returns the fit that the {@code fit} command computed. Call it only after that command. */
    public Fitted fitted() {
        return Objects.requireNonNull(fitted);
    }

    /** Returns the absolute paths of the files that the command read. */
    public String[] inputs() {
        return output.inputs().stream()
                .map(file -> file.toAbsolutePath().toString())
                .toArray(String[]::new);
    }

    /**
     * Writes results that were kept as strings into a folder. The overwrite rules of {@link RunOutput} apply, as for a
     * run that read the files in {@code inputs}.
     */
    public static void save(String folder, String[] inputs, String[] names, String[] texts) {
        Map<String, Content> results = new TreeMap<>();
        IntStream.range(0, names.length).forEach(i -> results.put(names[i], out -> out.write(texts[i])));
        RunOutput.reading(Stream.of(inputs).map(Path::of).toList()).write(Path.of(folder), results);
    }

    /**
     * Returns the message of an error, worded for Python, for a function that runs no command. Only advice about the
     * frame options is kept, since such a function has no other options.
     */
    public static String worded(BadInputException refusal) {
        CommandLine.Model.CommandSpec frames = CommandLine.Model.CommandSpec.forAnnotatedObject(new FrameFlags());
        return Dialect.PYTHON.respelled(refusal.problem().in(Dialect.PYTHON.of(frames)));
    }

    /**
     * Writes the command's results into the folder {@code path} or, if the command has a single result, to the file
     * {@code path}.
     */
    public void save(String path) {
        Content only = files.get("output");
        if (only != null) {
            output.write(Path.of(path), only);
        } else {
            output.write(Path.of(path), files);
        }
    }

    /**
     * Fits further populations as the {@code fit} command fitted the original ones, and returns a feature vector for
     * each, by name. The vector is the population's MW2 to each original population if {@code distances} is true, and
     * otherwise its profile.
     */
    public Map<String, double[]> features(GivenInput further, boolean distances) {
        Fitted like = Objects.requireNonNull(fitLike).apply(further);
        List<GaussianMixture> first = Objects.requireNonNull(fitted).mixtures().mixtures();
        List<String> names = like.mixtures().names();
        List<double[]> rows = distances
                ? Parallel.map(
                        names.size(),
                        p -> first.stream()
                                .mapToDouble(other -> MixtureWasserstein.distance(
                                        like.mixtures().mixtures().get(p), other))
                                .toArray())
                : List.of(Matrices.transposed(
                        like.profiles().columns().stream()
                                .map(Profiles.Column::values)
                                .toArray(double[][]::new),
                        names.size()));
        return IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, rows::get));
    }

    /** The caller that the command sees: it supplies this call's in-memory inputs, and collects the results. */
    private final class InMemory implements Caller {
        private volatile @Nullable Function<GivenInput, List<Population>> reading;

        @Override
        public Dialect dialect() {
            return Dialect.PYTHON;
        }

        @Override
        public Plugins plugins(List<Path> jars) {
            return plugins.plugins();
        }

        @Override
        public void receiveRows(ObservationOutput own) {
            rows = own;
        }

        @Override
        public Optional<GivenInput> input() {
            return Optional.ofNullable(input);
        }

        @Override
        public void finishedReading(ObservationShape shape, ReadOptions options) {
            reading = given -> given.read(shape, options);
            input = null;
        }

        @Override
        public List<DataFrame> sheets() {
            return sheets;
        }

        @Override
        public Optional<DataFrame> matrix() {
            return Optional.ofNullable(matrix);
        }

        @Override
        public Optional<Function<Scenario, Estimator>> estimator(String name, Plugins plugins) {
            return Optional.ofNullable(estimators.get(name)).map(own -> scenario -> own.apply(scenario, plugins));
        }

        @Override
        public boolean hasScenario(String name) {
            return dataScenarios.containsKey(name) || heldMixtures.containsKey(name);
        }

        @Override
        public Optional<String> mixturesOf(String name) {
            return Optional.ofNullable(heldMixtures.get(name));
        }

        @Override
        public List<Population> observationsOf(String scenario, ObservationShape shape, ReadOptions options) {
            return Objects.requireNonNull(dataScenarios.get(scenario)).read(shape, options);
        }

        @Override
        public Optional<Progress> progress() {
            return Optional.of(new ProgressText(line -> stage = line));
        }

        @Override
        public boolean keepsResults(Map<String, Content> results, RunOutput own) {
            output = own;
            files.putAll(results);
            return true;
        }

        @Override
        public void fitted(Study study, Fitted result) {
            fitted = result;
            fitLike = further ->
                    study.fitLike(result, Objects.requireNonNull(reading).apply(further));
        }
    }
}
