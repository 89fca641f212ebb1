package org.bundlemix.flags.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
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

    /** Returns a warning if an earlier run's labels will stand beside this one's mixtures. */
    public Optional<String> staleIn(Path folder) {
        Path labels = folder.resolve("labels.csv");
        return none && Files.exists(labels)
                ? Optional.of(labels + " is from an earlier run, and need not go with these mixtures")
                : Optional.empty();
    }
}
