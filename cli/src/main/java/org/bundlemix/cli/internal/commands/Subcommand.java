package org.bundlemix.cli.internal.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Wording;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.cli.internal.bridge.Caller;
import org.bundlemix.cli.internal.terminal.Terminal;
import org.bundlemix.flags.internal.GivenFlags;
import org.bundlemix.flags.internal.GivenPaths;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.flags.internal.RunFlags;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every command shares: a seed, threads, plugins, and where its words go. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand implements Callable<Integer> {
    @Mixin
    private RunFlags common;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = OptionGroups.GENERAL + 2,
            description = "The number of threads, which changes no result (default: all cores).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            order = OptionGroups.GENERAL + 4,
            description = "Show no progress. Warnings are still shown.")
    private boolean quiet;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    private final List<Path> inputs = new ArrayList<>();
    private @Nullable Plugins plugins;
    private @Nullable Terminal terminal;

    /** Does the command's work. */
    abstract void run();

    @Override
    public final Integer call() {
        // Loaded first, so that a faulty jar is reported whatever the command.
        plugins();
        reads(GivenPaths.inputs(spec));
        return Parallel.on(
                Checks.between("--threads", threads, 1, 4096),
                () -> terminal().watching(() -> {
                    run();
                    return 0;
                }));
    }

    final Plugins plugins() {
        if (plugins == null) {
            plugins = caller().plugins(jars());
        }
        return plugins;
    }

    final List<Path> jars() {
        return common.jars();
    }

    final long seed() {
        return common.seed();
    }

    /** Returns how this command spells the settings that a message advises. */
    final Wording wording() {
        return caller().dialect().of(spec);
    }

    final Caller caller() {
        return spec.root().userObject() instanceof Root root ? root.caller : Caller.SHELL;
    }

    /** Returns the mixtures of a file, or those that the caller holds under its name. */
    final MixtureSet mixtures(Path file, ReadOptions options) {
        return caller().mixturesOf(file.toString())
                .map(text ->
                        MixturesFile.read(file.toString(), text.getBytes(StandardCharsets.UTF_8), plugins(), options))
                .orElseGet(() -> MixturesFile.read(file, plugins(), options));
    }

    /** Returns the distances of a file, or those that the caller holds. */
    final DistanceMatrix distances(Path file, ReadOptions options) {
        return caller().matrix().map(DataFrame::distances).orElseGet(() -> MatrixFile.read(file, options));
    }

    /** Adds to the files that this run reads, and refuses a single output that is one of them. */
    final void reads(List<Path> files) {
        inputs.addAll(files);
        GivenPaths.outputFiles(spec).forEach(output()::requireFile);
    }

    final List<Path> filesOfOptions() {
        return GivenPaths.ofOptions(spec);
    }

    final RunOutput output() {
        return RunOutput.reading(inputs);
    }

    /** Writes results into a folder, unless the caller takes them. */
    final void write(Path folder, Map<String, Content> files) {
        if (!caller().takes(files, output())) {
            tellOfRemoved(output().write(folder, files));
        }
    }

    final void tellOfRemoved(List<String> names) {
        if (!names.isEmpty()) {
            terminal().note("Removed an earlier run's " + String.join(", ", names));
        }
    }

    final Terminal terminal() {
        if (terminal == null) {
            terminal = new Terminal(spec.commandLine().getErr(), quiet, wording(), caller().progress());
        }
        return terminal;
    }

    /** Returns settings with the options that every command has. */
    final Settings completed(Settings settings) {
        return settings.withSeed(seed())
                .withThreads(threads)
                .withPlugins(plugins())
                .withProgress(terminal());
    }

    final Study study(Settings settings) {
        return Study.of(completed(settings));
    }

    /** Returns those of some mixins' options that were given, as they were written. */
    final Map<String, String> given(String... mixins) {
        return GivenFlags.of(spec, mixins);
    }

    final void print(String line) {
        spec.commandLine().getOut().print(line + "\n");
    }

    /** Writes a result to a file, or to standard output if none is named. */
    final void emit(@Nullable Path file, Content content) {
        if (caller().takes(Map.of("output", content), output())) {
            return;
        }
        if (file != null && !file.toString().equals("-")) {
            output().write(file, content);
            return;
        }
        try {
            content.writeTo(spec.commandLine().getOut());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
