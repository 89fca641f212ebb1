package org.bundlemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.report.Report;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Analyse generated data whose truth is known.")
final class DemoCommand extends Subcommand {
    enum Kind {
        CONTOURS
    }

    @Parameters(
            paramLabel = "contours|sphere|triangles",
            arity = "0..1",
            description = "Which demo (default: contours).")
    private Kind kind = Kind.CONTOURS;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 1,
            description = "The folder for the data and the results (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("out");

    @Override
    void run() {
        OutputFiles.requireFolder(out);
        if (kind == Kind.CONTOURS) {
            List<Population> populations = ParticleSeries.generate(seed);
            Analysis analysis = study(Settings.of("contour").withResamples(ParticleSeries.RESAMPLES))
                    .analyze(populations);
            write(analysis, Map.of("input.csv", PopulationTables.observations(populations, ObservationKind.OUTLINE)));
            print("Planted: at frame " + ParticleSeries.CHANGE + " of " + populations.size()
                    + ", triangular particles give way to round ones.");
            print("Found:   " + Report.finding(analysis));
        }
        terminal().note("The report is " + out.resolve("report.html"));
    }

    private void write(Analysis analysis, Map<String, Content> data) {
        analysis.warnings().forEach(terminal()::warn);
        Map<String, Content> files = new TreeMap<>(ResultFiles.of(analysis, Map.of(), Map.of()));
        files.putAll(data);
        OutputFiles.write(out, files);
    }
}
