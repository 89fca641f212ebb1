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
 * One command that Python runs in this JVM, on a thread of its own, so that the caller stays free to show its progress and to stop it. Its input may
 * be in memory, and its results stay there until they are asked for. It takes whatever options the command does.
 */
public final class Call {
    private static final String WARNING = "warning: ";

    /** Gives each of some observations, which lie end to end, the index of its cluster, or -1 for an outlier. */
    public interface Clusterer {
        /** Returns no labels if it has failed. */
        int[] labels(double[] observations, int width, long seed);
    }

    /** Fits observations, which lie end to end, in a comparison. */
    public interface Fitter {
        /** Returns an empty fit if it has failed, which ends the comparison. It is told the true number of components, and need not use it. */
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

    /** Prepares a command, given as it would be to the program, and the plugins that its arguments name. */
    public Call(String[] arguments, GivenPlugins plugins) {
        String[] own = arguments.clone();
        this.plugins = plugins;
        thread = new Thread(
                () -> status = CommandRunner.run(own, new PrintWriter(out), new PrintWriter(err), new InMemory()),
                "bundlemix");
        thread.setDaemon(true);
        thread.setContextClassLoader(Call.class.getClassLoader());
    }

    /** Gives observations in place of the input files. */
    public void give(GivenInput observations) {
        input = observations;
    }

    /** Gives a table in place of a sheet's file. */
    public void giveSheet(GivenTable table) {
        sheets.add(table.frame());
    }

    /** Gives a table in place of a file of distances. */
    public void giveMatrix(GivenTable table) {
        matrix = table.frame();
    }

    /** Gives an estimator under a name, which the command takes as it would a spec. */
    public void give(String name, Clusterer clusterer) {
        giveFitter(name, name, (observations, width, seed, components) -> {
            GivenFit fit = new GivenFit();
            fit.setLabels(clusterer.labels(observations, width, seed));
            return fit;
        });
    }

    /** Does the same for one that may return a mixture or a density. A run is resumed only under the same description. */
    public void giveFitter(String name, String description, Fitter fitter) {
        estimators.put(
                name,
                (scenario, plugins) ->
                        new OwnEstimator(fitter, description, scenario.truth().size(), plugins));
    }

    /** Gives labelled observations under a name, which {@code compare} takes as it would a data file. */
    public void giveScenario(String name, GivenInput observations) {
        dataScenarios.put(name, observations);
    }

    /** Gives the text of a mixtures file under a name, which any command takes as it would a path. */
    public void giveMixtures(String name, String text) {
        heldMixtures.put(name, text);
    }

    /** Starts the command. */
    public void start() {
        thread.start();
    }

    /** Waits at most so long, and returns whether the command has ended. */
    public boolean await(long milliseconds) {
        try {
            thread.join(milliseconds);
        } catch (InterruptedException ctrlC) {
            // JPype interrupts the waiting thread a moment before it raises KeyboardInterrupt, which is what Python
            // must see.
            return false;
        }
        return !thread.isAlive();
    }

    /** Stops the command at its next step. */
    public void stop() {
        thread.interrupt();
    }

    /** Returns how far the work has come, in words. */
    public String progress() {
        return stage;
    }

    /** Returns what the program would exit with. */
    public int status() {
        return status;
    }

    /** Returns what it printed. */
    public String printed() {
        return out.toString().strip();
    }

    /** Returns its warnings. */
    public String[] warnings() {
        return err.toString()
                .lines()
                .filter(line -> line.startsWith(WARNING))
                .map(line -> line.substring(WARNING.length()))
                .toArray(String[]::new);
    }

    /** Returns why it failed. */
    public String failure() {
        return err.toString()
                .lines()
                .dropWhile(line -> !line.startsWith("bundlemix: "))
                .collect(Collectors.joining("\n"))
                .replaceFirst("^bundlemix: ", "");
    }

    /** Returns the names of its results; a command with only one calls that {@code output}. */
    public String[] names() {
        return files.keySet().toArray(String[]::new);
    }

    /** Returns one result. */
    public String text(String name) {
        return Objects.requireNonNull(files.get(name), name).text();
    }

    /** After {@code predict} or {@code map}, returns the numbers of its table. */
    public ObservationOutput rows() {
        return Objects.requireNonNull(rows);
    }

    /** After {@code fit}, returns what it found. */
    public Fitted fitted() {
        return Objects.requireNonNull(fitted);
    }

    /** Returns the files that it read. */
    public String[] inputs() {
        return output.inputs().stream()
                .map(file -> file.toAbsolutePath().toString())
                .toArray(String[]::new);
    }

    /** Saves results that were kept as texts, by the rule of a run that read some files. */
    public static void save(String folder, String[] inputs, String[] names, String[] texts) {
        Map<String, Content> results = new TreeMap<>();
        IntStream.range(0, names.length).forEach(i -> results.put(names[i], out -> out.write(texts[i])));
        RunOutput.reading(Stream.of(inputs).map(Path::of).toList()).write(Path.of(folder), results);
    }

    /** Returns the refusal of a function that runs no command, as Python words it. Such a function can take only advice about frames. */
    public static String worded(BadInputException refusal) {
        CommandLine.Model.CommandSpec frames = CommandLine.Model.CommandSpec.forAnnotatedObject(new FrameFlags());
        return Dialect.PYTHON.respelled(refusal.problem().in(Dialect.PYTHON.of(frames)));
    }

    /** Writes the results into a folder, or the only one to a file. */
    public void save(String path) {
        Content only = files.get("output");
        if (only != null) {
            output.write(Path.of(path), only);
        } else {
            output.write(Path.of(path), files);
        }
    }

    /** After {@code fit}, returns one row for each of some further populations, by name: its profile, or its MW2 from each of the first ones. */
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
        public void takes(ObservationOutput own) {
            rows = own;
        }

        @Override
        public Optional<GivenInput> input() {
            return Optional.ofNullable(input);
        }

        @Override
        public void hasRead(ObservationShape shape, ReadOptions options) {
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
        public boolean takes(Map<String, Content> results, RunOutput own) {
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
