package org.bundlemix.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.flags.internal.FileFlags;
import org.bundlemix.flags.internal.FrameFlags;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads mixtures files and writes one result. */
abstract class MixturesCommand extends Subcommand {
    @Parameters(
            paramLabel = "MIXTURES",
            arity = "1..*",
            description = "The files of stored mixtures to read. Give - to read standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private FileFlags text;

    @Mixin
    private OutFlag out;

    @Mixin
    private FrameFlags frame;

    /** Computes the command's result from the mixtures of all the input files, which are in a common frame. */
    abstract Content result(MixtureSet mixtures);

    @Override
    final void run() {
        reads(implicitInputs());
        List<MixtureSet> sets =
                files.stream().map(file -> mixtures(file, readOptions())).toList();
        List<String> sources = files.stream().map(Path::toString).toList();
        emit(
                out.file,
                result(
                        frame.given()
                                ? MixtureSet.join(
                                        sources, sets, frame.applyTo(sets.get(0).frame(), plugins()))
                                : MixtureSet.join(sources, sets)));
    }

    /** Returns any files that the command reads although they are not named on the command line. */
    List<Path> implicitInputs() {
        return List.of();
    }

    /**
     * Returns the path of {@code labels.csv} in the folder of the mixtures file, if there is exactly one such file.
     * Otherwise returns an empty list.
     */
    final List<Path> labels() {
        return files.size() == 1 && caller().mixturesOf(files.get(0).toString()).isEmpty()
                ? List.of(files.get(0).resolveSibling("labels.csv"))
                : List.of();
    }

    /**
     * Returns the populations' sample sizes, if the single mixtures file has a {@code labels.csv} from the same fit in
     * its folder.
     */
    final Optional<int[]> sizes(MixtureSet mixtures) {
        return labels().stream().findFirst().flatMap(labels -> PopulationTables.sizes(labels, mixtures.names()));
    }

    /** Rejects a second output file, named by {@code option}, that is the same file as {@code --out}. */
    final void requireApartFromTheResult(Path other, String option) {
        if (out.file != null && isOneFile(out.file, other)) {
            throw new BadInputException(
                    option + " and --out both name the file " + other + "; give each a file of its own");
        }
    }

    final ReadOptions readOptions() {
        return text.options(terminal()::warn);
    }

    private static boolean isOneFile(Path first, Path second) {
        try {
            return first.toAbsolutePath()
                            .normalize()
                            .equals(second.toAbsolutePath().normalize())
                    ? !Files.exists(first) || Files.isRegularFile(first)
                    : Files.isRegularFile(first) && Files.isSameFile(first, second);
        } catch (IOException notYetWritten) {
            return false;
        }
    }
}
