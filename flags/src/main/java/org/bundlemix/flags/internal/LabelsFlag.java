package org.bundlemix.flags.internal;

import org.bundlemix.study.Settings;
import picocli.CommandLine.Option;

/** The {@code --no-labels} option, which omits the largest output files: those with a row for each observation. */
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
