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
                    "How observations are assigned to types, such as cell types. With found (the default), they are clustered. With labels, the types come from the input's labels or text column.")
    private Source source = Source.FOUND;

    @Option(
            names = "--type-columns",
            paramLabel = "A,B",
            split = ",",
            order = OptionGroups.TESTS + 3,
            description = "The coordinates to use when clustering the observations into types, such as cell types.")
    private List<String> columns = new ArrayList<>();

    public Settings applyTo(Settings settings) {
        if (source == Source.LABELS && !columns.isEmpty()) {
            throw new BadInputException(
                    "--type-columns chooses the coordinates that are clustered into types, so it cannot be combined with --types labels, which does no clustering");
        }
        return settings.withTypeColumns(columns).withLabelsAsTypes(source == Source.LABELS);
    }
}
