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

/**
 * The base class of every command. It handles the seed, the threads, the plugins, and the writing of results and
 * messages.
 */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand implements Callable<Integer> {
    @Mixin
    private RunFlags common;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = OptionGroups.GENERAL + 2,
            description = "The number of threads to use (default: one for each core). The results do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            order = OptionGroups.GENERAL + 4,
            description = "Do not show progress. Warnings are still shown.")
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
        // The plugins are loaded first, so that every command reports a faulty jar.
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

    /** Returns the wording that spells a message's recommended settings as options of this command. */
    final Wording wording() {
        return caller().dialect().of(spec);
    }

    final Caller caller() {
        return spec.root().userObject() instanceof Root root ? root.caller : Caller.SHELL;
    }

    /** Returns the mixtures that the caller holds in memory under the file's name, or else reads them from the file. */
    final MixtureSet mixtures(Path file, ReadOptions options) {
        return caller().mixturesOf(file.toString())
                .map(text ->
                        MixturesFile.read(file.toString(), text.getBytes(StandardCharsets.UTF_8), plugins(), options))
                .orElseGet(() -> MixturesFile.read(file, plugins(), options));
    }

    /** Returns the distance matrix that the caller holds in memory, or else reads it from the file. */
    final DistanceMatrix distances(Path file, ReadOptions options) {
        return caller().matrix().map(DataFrame::distances).orElseGet(() -> MatrixFile.read(file, options));
    }

    /** Records that this run reads {@code files}, and rejects any output file that would overwrite an input. */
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

    /** Writes results into a folder, unless the caller keeps them in memory. */
    final void write(Path folder, Map<String, Content> files) {
        if (!caller().keepsResults(files, output())) {
            reportRemoved(output().write(folder, files));
        }
    }

    final void reportRemoved(List<String> names) {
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

    /** Returns the settings with this command's seed, threads, plugins and progress display applied. */
    final Settings completed(Settings settings) {
        return settings.withSeed(seed())
                .withThreads(threads)
                .withPlugins(plugins())
                .withProgress(terminal());
    }

    final Study study(Settings settings) {
        return Study.of(completed(settings));
    }

    /** Returns the options of the named picocli mixins that the user gave, with their values as typed. */
    final Map<String, String> given(String... mixins) {
        return GivenFlags.of(spec, mixins);
    }

    final void print(String line) {
        spec.commandLine().getOut().print(line + "\n");
    }

    /**
     * Writes a result to a file, or to standard output if no file is named, unless the caller keeps the result in
     * memory.
     */
    final void emit(@Nullable Path file, Content content) {
        if (caller().keepsResults(Map.of("output", content), output())) {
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
