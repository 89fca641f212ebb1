package org.bundlemix.flags.internal;

import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the observations' units. */
public final class UnitFlag {
    @Option(
            names = "--unit-column",
            paramLabel = "COL",
            order = 6,
            description = "The column of units, such as days or dishes, whose observations are not independent.")
    private @Nullable String column;

    public ReadOptions applyTo(ReadOptions options) {
        return column == null ? options : options.withUnitColumn(column);
    }
}
