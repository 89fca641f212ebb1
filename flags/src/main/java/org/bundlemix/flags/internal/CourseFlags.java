package org.bundlemix.flags.internal;

import org.bundlemix.inference.CourseSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that say how the course of a series is described. */
public final class CourseFlags {
    @Option(
            names = "--changes",
            paramLabel = "N",
            order = 28,
            description = "Describe the series by exactly N breaks (default: as many as it earns).")
    private @Nullable Integer changes;

    @Option(names = "--lines", order = 29, description = "Let each segment drift.")
    private boolean lines;

    boolean given() {
        return changes != null || lines;
    }

    public CourseSearch search() {
        CourseSearch search = lines ? CourseSearch.defaults().withLines() : CourseSearch.defaults();
        return changes == null ? search : search.withChanges(changes);
    }
}
