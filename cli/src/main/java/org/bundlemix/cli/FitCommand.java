package org.bundlemix.cli;

import java.nio.file.Path;
import org.bundlemix.flags.internal.FitFlags;
import org.bundlemix.flags.internal.LabelsFlag;
import org.bundlemix.flags.internal.TypeFlags;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit", description = "Fit a mixture to each population.")
final class FitCommand extends ObservationsCommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = 3,
            description = "The folder for mixtures.json, profiles.csv and labels.csv.")
    private Path out;

    @Mixin
    private FitFlags fit;

    @Mixin
    private TypeFlags types;

    @Mixin
    private LabelsFlag labels;

    @Mixin
    private BatchSheetFlag batches;

    @Override
    void run() {
        OutputFiles.requireFolder(out);
        Loaded loaded =
                load(settings -> labels.applyTo(types.applyTo(fit.applyTo(batches.applyTo(settings, sheetOptions())))));
        Study study = study(loaded.settings());
        Fitted fitted = study.fit(loaded.populations());
        caller().fitted(study, fitted);
        terminal().warnAll(fitted.warnings());
        labels.staleIn(out).ifPresent(terminal()::warn);
        write(out, ResultFiles.of(fitted));
    }
}
