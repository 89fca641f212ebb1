package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import org.bundlemix.flags.internal.FitFlags;
import org.bundlemix.flags.internal.LabelsFlag;
import org.bundlemix.flags.internal.TypeFlags;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit", description = "Fit a mixture to each population.")
final class FitCommand extends ManifoldCommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = 3,
            description = "The folder in which to write mixtures.json, profiles.csv and labels.csv.")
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

        Loaded loaded = batches.load(
                this,
                Need.ONE_AT_A_TIME,
                settings -> withFolderChecked(labels.applyTo(types.applyTo(fit.applyTo(settings)))));
        output().requireFolder(out, ResultFiles.namesOfData(completed(loaded.settings()), loaded.populations()));
        Study study = study(withFolderChecked(loaded.settings()));
        Fitted fitted = study.fit(loaded.populations());
        caller().fitted(study, fitted);
        fitted.messages().forEach(terminal()::warn);

        write(out, ResultFiles.of(fitted));
    }

    /**
     * Checks that the results can be written without overwriting a user's file, and returns the settings unchanged. It
     * is called before reading, and again once the files in any input folder are known.
     */
    private Settings withFolderChecked(Settings settings) {
        output().requireFolder(out, ResultFiles.namesOfFit(settings.withPlugins(plugins())));
        return settings;
    }
}
