package org.bundlemix.flags.internal;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.study.Settings;
import picocli.CommandLine.Option;

/** The options that control how observations are assigned to types (clusters, such as cell types) for the profiles. */
public final class TypeFlags {
    private enum Source {
        FOUND,
        LABELS
    }

    @Option(
            names = "--types",
            paramLabel = "found|labels",
            order = OptionGroups.TESTS + 2,
            description =
                    "Find the types of observation by clustering, or take them from the input's labels or text column (default: found).")
    private Source source = Source.FOUND;

    @Option(
            names = "--type-columns",
            paramLabel = "A,B",
            split = ",",
            order = OptionGroups.TESTS + 3,
            description = "Use only these coordinates to find the types.")
    private List<String> columns = new ArrayList<>();

    public Settings applyTo(Settings settings) {
        if (source == Source.LABELS && !columns.isEmpty()) {
            throw new BadInputException(
                    "--type-columns chooses the coordinates that are clustered into types, so it cannot be combined with --types labels, which does no clustering");
        }
        return settings.withTypeColumns(columns).withLabelsAsTypes(source == Source.LABELS);
    }
}
