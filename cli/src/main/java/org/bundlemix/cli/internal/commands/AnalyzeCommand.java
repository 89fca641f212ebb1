package org.bundlemix.cli.internal.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bundlemix.cli.internal.terminal.Terminal;
import org.bundlemix.flags.internal.CapFlag;
import org.bundlemix.flags.internal.FitFlags;
import org.bundlemix.flags.internal.LabelsFlag;
import org.bundlemix.flags.internal.QuestionFlags;
import org.bundlemix.flags.internal.TypeFlags;
import org.bundlemix.flags.internal.UnitFlag;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.Digests;
import org.bundlemix.formats.PopulationFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.report.Report;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description =
                "Fit a mixture to each population, test where a series changes or which groups differ, and write a report.")
final class AnalyzeCommand extends ManifoldCommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = 3,
            description = "The folder for the results.")
    private Path out;

    @Mixin
    private FitFlags fit;

    @Mixin
    private TypeFlags types;

    @Mixin
    private CapFlag cap;

    @Mixin
    private QuestionFlags question;

    @Mixin
    private LabelsFlag labels;

    @Mixin(name = "units")
    private UnitFlag units;

    private List<DataFrame> sheets = List.of();

    @Override
    ReadOptions amended(ReadOptions options) {
        return units.applyTo(options)
                .withSheetColumns(sheets.stream()
                        .flatMap(sheet -> sheet.columns().stream())
                        .toList());
    }

    @Override
    List<String> columnsOfDesign() {
        return question.columns();
    }

    @Override
    boolean mayFindSpecimens() {
        return question.hasDesign();
    }

    @Override
    void run() {
        question.sheets().add(caller().sheets());
        sheets = question.sheets().tables(sheetOptions());
        Loaded loaded = load(
                question.asksForSpecimens() ? Need.SPECIMENS : Need.ONE_AT_A_TIME,
                given -> withFolderChecked(
                        question.withoutDesign(labels.applyTo(cap.applyTo(types.applyTo(fit.applyTo(given)))))),
                read -> read.with(question.withDesign(
                        read.settings().withPlugins(plugins()),
                        matched(sheets, read),
                        read.populations(),
                        (sheet, others) -> caller().input()
                                .map(given -> given.typed(sheet, others))
                                .orElse(sheet),
                        read.options())));
        Settings settings = loaded.settings();
        question.sheet()
                .filter(Files::isRegularFile)
                .ifPresent(file -> loaded.digests().put(file.toString(), Digests.sha256(file)));
        output().requireFolder(out, ResultFiles.namesOfData(completed(settings), loaded.populations()));
        Analysis analysis = study(withFolderChecked(settings)).analyze(loaded.populations());
        analysis.messages().forEach(terminal()::warn);

        write(
                out,
                ResultFiles.of(
                        analysis.withMessages(readingWarnings())
                                .withReading(
                                        loaded.populations() instanceof PopulationFiles files
                                                ? files.assumptions()
                                                : List.of())
                                .withWording(wording()),
                        loaded.digests(),
                        given("input", "units"),
                        terminal()));
        terminal().note(Report.question(analysis).in(wording()));
        print(Terminal.printable(Report.finding(analysis)));
        terminal().note("The report is " + out.resolve("report.html"));
    }

    /**
     * Checks that the results can be written without overwriting a user's file, and returns the settings unchanged. It
     * is called before reading, and again once the inputs and the question are known.
     */
    private Settings withFolderChecked(Settings settings) {
        output().requireFolder(out, ResultFiles.namesOfAnalysis(settings.withPlugins(plugins())));
        return settings;
    }
}
