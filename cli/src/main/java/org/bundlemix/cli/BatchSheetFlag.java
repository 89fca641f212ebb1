package org.bundlemix.cli;

import java.nio.file.Path;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.SheetFile;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The sheet of a command that has no design, and so needs one only for its batches. */
final class BatchSheetFlag {
    @Option(
            names = "--sheet",
            paramLabel = "FILE",
            order = 7,
            description = "A sheet that has the column of --recentre.")
    private @Nullable Path file;

    Settings applyTo(Settings settings, ReadOptions options) {
        if (file != null
                && settings.recentring().isEmpty()
                && settings.like().flatMap(MixtureSet::recentred).isEmpty()) {
            throw new BadInputException("--sheet serves only --recentre in this command; 'analyze' tests a design");
        }
        return file == null ? settings : settings.withSheetOfBatches(SheetFile.read(file, options));
    }
}
