package org.bundlemix.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that say where the observations are in an input file. */
final class InputFlags extends TextFlags {
    @Option(
            names = "--population-column",
            paramLabel = "COL",
            order = 50,
            description = "The column that names populations, by name or position from 1.")
    private @Nullable String population;

    @Option(names = "--id-column", paramLabel = "COL", order = 51, description = "The column of ids.")
    private @Nullable String id;

    @Option(names = "--label-column", paramLabel = "COL", order = 52, description = "The column of cluster labels.")
    private @Nullable String label;

    @Option(names = "--weight-column", paramLabel = "COL", order = 53, description = "The column of weights.")
    private @Nullable String weight;

    @Option(
            names = "--columns",
            paramLabel = "COL",
            split = ",",
            order = 54,
            description = "The coordinate columns, in order (default: all the others).")
    private List<String> columns = new ArrayList<>();

    @Override
    ReadOptions options(Consumer<String> warnings) {
        ReadOptions options = super.options(warnings).withCoordinates(columns);
        options = population == null ? options : options.withColumn(ReadOptions.Role.POPULATION, population);
        options = id == null ? options : options.withColumn(ReadOptions.Role.ID, id);
        options = label == null ? options : options.withColumn(ReadOptions.Role.LABEL, label);
        return weight == null ? options : options.withColumn(ReadOptions.Role.WEIGHT, weight);
    }
}
