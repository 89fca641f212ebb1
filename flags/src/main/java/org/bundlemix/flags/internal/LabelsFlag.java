package org.bundlemix.flags.internal;

import org.bundlemix.study.Settings;
import picocli.CommandLine.Option;

/** The option that spares the largest of the output files. */
public final class LabelsFlag {
    @Option(
            names = "--no-labels",
            order = 4,
            description =
                    "Do not write the files that have a row for each observation: labels.csv, traits.csv and found-types.csv.")
    private boolean none;

    public Settings applyTo(Settings settings) {
        return settings.withLabels(!none);
    }
}
