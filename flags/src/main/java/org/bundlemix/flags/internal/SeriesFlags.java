package org.bundlemix.flags.internal;

import org.bundlemix.study.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Options that say how findings are drawn from a series of populations. */
public final class SeriesFlags {
    @Mixin
    private CourseFlags course;

    @Mixin
    private ChangePointFlags changePoints;

    @Option(
            names = "--resamples",
            paramLabel = "N",
            order = 35,
            description = "Resamples behind each change point's interval; 200 is usual (default: none).")
    private int resamples;

    @Option(
            names = "--no-equal-sizes",
            order = 36,
            description = "Test the matrix as it is, although a trend in size then passes for a change.")
    private boolean asTheyAre;

    boolean describesACourse() {
        return course.given();
    }

    public Settings applyTo(Settings settings) {
        return settings.withChangePoints(changePoints.search())
                .withCourse(course.search())
                .withResamples(resamples)
                .withEqualSizes(!asTheyAre);
    }
}
