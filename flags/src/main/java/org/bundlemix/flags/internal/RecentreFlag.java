package org.bundlemix.flags.internal;

import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Recentred;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --recentre} option, which names the column of batches whose effects are removed. */
public final class RecentreFlag {
    @Option(
            names = "--recentre",
            paramLabel = "COL",
            order = OptionGroups.PREPARING + 2,
            description =
                    "Remove batch effects by moving each batch's mean to the overall mean. COL is the column, in the input or the sample sheet, that identifies the batches.")
    private @Nullable String column;

    public Settings applyTo(Settings settings) {
        return column == null ? settings : settings.withRecentring(column);
    }

    /** Returns {@code options} set to keep the design's columns and the batch column as notes on each observation. */
    public static ReadOptions noting(ReadOptions options, List<String> ofDesign, Settings settings) {
        return options.withNotedColumns(Stream.concat(
                        ofDesign.stream(),
                        settings
                                .recentring()
                                .or(() -> settings.like()
                                        .flatMap(MixtureSet::recentred)
                                        .map(Recentred::column))
                                .stream())
                .toList());
    }
}
