package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Sheet;
import org.bundlemix.flags.internal.FileFlags;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that tests a distance matrix against a sample sheet, and writes one result. */
abstract class MatrixCommand extends Subcommand {
    @Parameters(
            paramLabel = "MATRIX",
            description = "The CSV file of the distance matrix. Give - to read standard input.")
    private Path matrix;

    @Option(
            names = "--permutations",
            paramLabel = "N",
            order = OptionGroups.TESTS + 4,
            description = "The number of permutations in each test (default: ${DEFAULT-VALUE}).")
    int permutations = 999;

    @Option(
            names = "--skip-invalid",
            order = OptionGroups.PREPARING + 4,
            description = "Leave out any item of the matrix whose row in the sample sheet lacks a required value.")
    private boolean skipsInvalid;

    @Mixin
    private OutFlag out;

    @Mixin
    private FileFlags text;

    /** Computes the command's result from the matrix. The sample sheet is to be read with {@code options}. */
    abstract Content result(DistanceMatrix distances, ReadOptions options);

    /**
     * Returns the matrix without the items that lack a value in one of the {@code needed} columns, if
     * {@code --skip-invalid} was given. Otherwise returns the matrix unchanged.
     */
    final DistanceMatrix complete(DistanceMatrix distances, Sheet sheet, List<String> needed) {
        return skipsInvalid ? distances.select(sheet.complete(distances.names(), needed, terminal()::warn)) : distances;
    }

    @Override
    final void run() {
        ReadOptions options = text.options(terminal()::warn);
        emit(out.file, result(distances(matrix, options), options));
    }
}
