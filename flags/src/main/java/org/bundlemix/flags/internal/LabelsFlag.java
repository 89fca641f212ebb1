package org.bundlemix.flags.internal;

import org.bundlemix.study.Settings;
import picocli.CommandLine.Option;

/** The option that spares the largest of the output files. */
public final class LabelsFlag {
    @Option(
            names = "--no-labels",
            order = 4,
            description = "Write no labels.csv, which has a row for each observation.")
    private boolean none;

    public Settings applyTo(Settings settings) {
        return settings.withLabels(!none);
    }
}
