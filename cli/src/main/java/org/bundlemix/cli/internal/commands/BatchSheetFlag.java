package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.SheetFile;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The {@code --sheet} option of a command that tests no design, and needs a sample sheet only to find the batches for
 * recentring.
 */
final class BatchSheetFlag {
    @Option(
            names = "--sheet",
            paramLabel = "FILE",
            order = OptionGroups.PREPARING + 2,
            description = "The sample sheet that gives each population's batch, in the column that --recentre names.")
    private @Nullable Path file;

    /** Reads a command's data, and adds the sheet of batches to the settings. */
    ObservationsCommand.Loaded load(
            ObservationsCommand command, ObservationsCommand.Need need, UnaryOperator<Settings> more) {
        List<DataFrame> tables = Stream.concat(
                        Stream.ofNullable(file).map(path -> SheetFile.table(path, command.sheetOptions())),
                        command.caller().sheets().stream())
                .toList();
        return command.load(
                need,
                settings -> {
                    if (!tables.isEmpty()
                            && settings.recentring().isEmpty()
                            && settings.like().flatMap(MixtureSet::recentred).isEmpty()) {
                        throw new BadInputException(
                                "in this command, --sheet serves only --recentre (by supplying its batch column), but --recentre was not given; to test a design, use 'analyze'");
                    }
                    return more.apply(settings);
                },
                read -> command.matched(tables, read)
                        .map(read.settings()::withSheetOfBatches)
                        .map(read::with)
                        .orElse(read));
    }
}
