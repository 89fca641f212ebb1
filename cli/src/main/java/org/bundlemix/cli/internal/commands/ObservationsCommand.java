package org.bundlemix.cli.internal.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.flags.internal.CleaningFlags;
import org.bundlemix.flags.internal.InputFlags;
import org.bundlemix.flags.internal.RecentreFlag;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.Digests;
import org.bundlemix.formats.PopulationFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RowMatching;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads observations. */
abstract class ObservationsCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "The files or folders of observations to read. Give - to read standard input.")
    private List<Path> inputs = new ArrayList<>();

    @Mixin
    private CleaningFlags cleaning;

    @Mixin(name = "input")
    private InputFlags input;

    private final Set<Message> warnings = new LinkedHashSet<>();
    private boolean holdsWarningsBack;

    /**
     * The data that a command has read, and the settings that its options imply.
     *
     * @param digests the SHA-256 digest of each input file, by the file's name
     * @param options the options with which the data were read
     */
    record Loaded(Settings settings, Populations populations, Map<String, String> digests, ReadOptions options) {
        /** Returns all the populations in a list, for work that needs them in memory together. */
        List<Population> all() {
            return IntStream.range(0, populations.names().size())
                    .mapToObj(populations::get)
                    .toList();
        }

        Loaded with(Settings other) {
            return new Loaded(other, populations, digests, options);
        }
    }

    /** How a command needs to access the data. */
    enum Need {
        /** One population at a time, so that the populations need not fit in memory together. */
        ONE_AT_A_TIME,
        /** All populations in memory at once. */
        ALL,
        /** All observations in memory at once, as unweighted specimens. */
        SPECIMENS
    }

    /**
     * Reads the data. The function {@code before} adjusts the settings before reading, and {@code after} completes the
     * settings that depend on the data. If the observations turn out to be specimens, which have no weights, the data
     * are read again with any column named weight as a measurement.
     */
    final Loaded load(Need need, UnaryOperator<Settings> before, UnaryOperator<Loaded> after) {
        holdsWarningsBack = true;
        Set<Message> earlier = new LinkedHashSet<>(warnings);
        try {
            Supplier<Optional<Loaded>> asSpecimens = () -> {
                if (!mayReadWeightsAgain()) {
                    return Optional.empty();
                }
                warnings.retainAll(earlier);
                return Optional.of(after.apply(read(Need.SPECIMENS, before)))
                        .filter(ObservationsCommand::isOfSpecimens);
            };
            Loaded loaded;
            try {
                loaded = after.apply(read(need, before));
            } catch (BadInputException refusal) {
                return released(asSpecimens.get().orElseThrow(() -> refusal));
            }
            return released(isOfSpecimens(loaded) ? asSpecimens.get().orElse(loaded) : loaded);
        } finally {
            holdsWarningsBack = false;
            warnings.stream().filter(warning -> !earlier.contains(warning)).forEach(terminal()::warn);
        }
    }

    private Loaded released(Loaded loaded) {
        caller().finishedReading(plugins().observationShape(loaded.settings().manifold()), loaded.options());
        return loaded;
    }

    private static boolean isOfSpecimens(Loaded loaded) {
        return loaded.settings().question().equals(Optional.of(Question.Kind.SPECIMENS));
    }

    /**
     * Returns whether the data should and can be read again without weights. They cannot if they come from a pipe,
     * which can be read only once.
     */
    private boolean mayReadWeightsAgain() {
        return mayFindSpecimens()
                && warnings.stream()
                        .flatMap(warning -> warning.remedies().stream())
                        .anyMatch(remedy -> remedy.setting().equals("weight-column"))
                && (caller().input().isPresent()
                        || inputs.stream().allMatch(path -> Files.isRegularFile(path) || Files.isDirectory(path)));
    }

    /** Reads the data once. The manifold and estimator specs are validated first, since reading can be slow. */
    private Loaded read(Need need, UnaryOperator<Settings> more) {
        ReadOptions options = input.options(this::warn).withPlugins(plugins()).withOtherFiles(filesOfOptions());
        Settings settings = more.apply(cleaning.applyTo(settings(options)));
        settings.estimator().ifPresent(plugins()::estimator);
        ObservationShape shape = plugins().observationShape(settings.manifold());
        ReadOptions noting = amended(RecentreFlag.noting(options, columnsOfDesign(), settings))
                .withSkipInvalid(settings.skipsInvalid());
        ReadOptions own = need == Need.SPECIMENS
                        && shape.takesMeasurements()
                        && noting.column(ReadOptions.Role.WEIGHT).isEmpty()
                ? noting.withColumn(ReadOptions.Role.WEIGHT, "none")
                : noting;
        Map<String, String> digests = new LinkedHashMap<>();
        Populations files = caller().input()
                .map(given -> Populations.of(given.read(shape, own)))
                .orElseGet(() -> {
                    PopulationFiles read = need == Need.ONE_AT_A_TIME
                            ? PopulationFiles.of(inputs, shape, own)
                            : PopulationFiles.of(inputs, shape, own, Long.MAX_VALUE);
                    digests.putAll(read.digests());
                    reads(read.files());
                    return read;
                });
        Stream.concat(like().stream(), jars().stream())
                .filter(Files::isRegularFile)
                .forEach(file -> digests.put(file.toString(), Digests.sha256(file)));
        return new Loaded(settings, files, digests, own);
    }

    /**
     * Combines the tables into one sample sheet whose rows are matched to the data, or returns nothing if there are no
     * tables.
     */
    final Optional<Sheet> matched(List<DataFrame> tables, Loaded loaded) {
        return Optional.of(tables)
                .filter(some -> !some.isEmpty())
                .map(some -> caller().input()
                        .map(given -> given.matching(loaded.populations(), loaded.options()))
                        .orElseGet(() -> RowMatching.of(loaded.populations()))
                        .sheet(some, loaded.options()));
    }

    final ReadOptions sheetOptions() {
        return input.sheetOptions(this::warn);
    }

    /** Returns the warnings from reading the input, which have already been shown to the user. */
    final List<Message> readingWarnings() {
        return List.copyOf(warnings);
    }

    /**
     * Returns the settings that specify the data's manifold and frame. Any stored mixtures are read with
     * {@code options}.
     */
    abstract Settings settings(ReadOptions options);

    /** Returns the path of the mixtures file given by {@code --like}, if any, so that the provenance can record it. */
    Optional<Path> like() {
        return Optional.empty();
    }

    /** Returns the reading options, extended with any options that are specific to this command. */
    ReadOptions amended(ReadOptions options) {
        return options;
    }

    /** Returns the names of the columns that the design refers to, which may be columns of the input. */
    List<String> columnsOfDesign() {
        return List.of();
    }

    /** Returns whether this command might decide, after reading, to analyse the observations as specimens. */
    boolean mayFindSpecimens() {
        return false;
    }

    final void warn(Message warning) {
        if (warnings.add(warning) && !holdsWarningsBack) {
            terminal().warn(warning);
        }
    }
}
