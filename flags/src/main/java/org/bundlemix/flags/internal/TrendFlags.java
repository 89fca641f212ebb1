package org.bundlemix.flags.internal;

import org.bundlemix.inference.CourseSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for fitting a segmented trend to a series. */
public final class TrendFlags {
    @Option(
            names = "--changes",
            paramLabel = "N",
            order = OptionGroups.SERIES + 1,
            description =
                    "Fit a trend with exactly N breaks to the series. By default, the number of breaks is chosen by BIC.")
    private @Nullable Integer changes;

    @Option(
            names = "--lines",
            order = OptionGroups.SERIES + 2,
            description =
                    "Fit a straight line, instead of a constant level, to each segment of the series between breaks.")
    private boolean lines;

    boolean given() {
        return changes != null || lines;
    }

    public CourseSearch search() {
        CourseSearch search = lines ? CourseSearch.defaults().withLines() : CourseSearch.defaults();
        return changes == null ? search : search.withChanges(changes);
    }
}
