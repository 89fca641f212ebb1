package org.bundlemix.flags.internal;

import org.bundlemix.study.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for analysing a series of populations: its trend, its change points, and subsampling to equal sizes. */
public final class SeriesFlags {
    @Mixin
    private TrendFlags course;

    @Mixin
    private ChangePointFlags changePoints;

    @Option(
            names = "--resamples",
            paramLabel = "N",
            order = OptionGroups.SERIES + 6,
            description =
                    "The number of resamples used to compute a confidence interval around each E-divisive change point; 200 is usual. By default, these intervals are not computed.")
    private int resamples;

    @Option(
            names = "--no-equal-sizes",
            order = OptionGroups.TESTS + 6,
            description =
                    "Do not subsample the populations to equal sizes before testing. A trend in sample size can then be mistaken for a change.")
    private boolean asTheyAre;

    boolean hasTrendOptions() {
        return course.given();
    }

    public Settings applyTo(Settings settings) {
        return settings.withChangePoints(changePoints.search())
                .withCourse(course.search())
                .withResamples(resamples)
                .withEqualSizes(!asTheyAre);
    }
}
