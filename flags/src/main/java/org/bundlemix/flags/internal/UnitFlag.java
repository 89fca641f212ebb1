package org.bundlemix.flags.internal;

import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --unit-column} option, which names the column of sampling units, such as days or dishes. */
public final class UnitFlag {
    @Option(
            names = "--unit-column",
            paramLabel = "COL",
            order = OptionGroups.DESIGN + 9,
            description =
                    "The input column that identifies experimental units, such as days or dishes. Observations from one unit are not independent, so they are permuted together.")
    private @Nullable String column;

    public ReadOptions applyTo(ReadOptions options) {
        return column == null ? options : options.withUnitColumn(column);
    }
}
