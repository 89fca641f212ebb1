package org.bundlemix.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.flags.internal.CleaningFlags;
import org.bundlemix.flags.internal.InputFlags;
import org.bundlemix.flags.internal.ManifoldFlags;
import org.bundlemix.flags.internal.RecentreFlag;
import org.bundlemix.formats.Digests;
import org.bundlemix.formats.PopulationFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads observations. */
abstract class ObservationsCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "Files or folders of observations; - is standard input.")
    private List<Path> inputs = new ArrayList<>();

    @Mixin
    private ManifoldFlags manifold;

    @Mixin
    private CleaningFlags cleaning;

    @Mixin
    private RecentreFlag recentre;

    @Mixin(name = "input")
    private InputFlags input;

    private final List<Message> warnings = new ArrayList<>();

    /** The settings that the options imply, and the data. */
    record Loaded(Settings settings, Populations populations, Map<String, String> digests) {
        /** Returns every population, for work that needs them all at once. */
        List<Population> all() {
            return IntStream.range(0, populations.names().size())
                    .mapToObj(populations::get)
                    .toList();
        }
    }

    /** Reads for work that visits the populations. */
    final Loaded load(UnaryOperator<Settings> more) {
        return load(more, false);
    }

    /** Reads for work that needs all populations at once. */
    final Loaded loadWhole(UnaryOperator<Settings> more) {
        return load(more, true);
    }

    /** Checks the specs before it reads anything, since reading can be slow. */
    private Loaded load(UnaryOperator<Settings> more, boolean whole) {
        ReadOptions options = input.options(this::warn).withPlugins(plugins()).withOtherFiles(filesOfOptions());
        Settings settings = more.apply(recentre.applyTo(cleaning.applyTo(manifold.settings(plugins(), options))));
        settings.estimator().ifPresent(plugins()::estimator);
        ObservationShape shape = plugins().observationShape(settings.manifold());
        ReadOptions own = RecentreFlag.noting(amended(options), columnsOfDesign(), settings)
                .withSkipInvalid(settings.skipsInvalid());
        Map<String, String> digests = new LinkedHashMap<>();
        Populations files = caller().observations(shape, own).orElseGet(() -> {
            PopulationFiles read = whole
                    ? PopulationFiles.of(inputs, shape, own, Long.MAX_VALUE)
                    : PopulationFiles.of(inputs, shape, own);
            digests.putAll(read.digests());
            reads(read.files());
            return read;
        });
        Stream.concat(manifold.like().stream(), jars().stream())
                .filter(Files::isRegularFile)
                .forEach(file -> digests.put(file.toString(), Digests.sha256(file)));
        return new Loaded(settings, files, digests);
    }

    final ReadOptions sheetOptions() {
        return input.sheetOptions(this::warn);
    }

    /** Returns the warnings from reading, which have been shown. */
    final List<String> readingWarnings() {
        return Message.texts(warnings);
    }

    /** Returns the options for reading with any that only this command has. */
    ReadOptions amended(ReadOptions options) {
        return options;
    }

    /** Returns the columns that a design may find in the input. */
    List<String> columnsOfDesign() {
        return List.of();
    }

    final void warn(Message warning) {
        warnings.add(warning);
        terminal().warn(warning);
    }
}
