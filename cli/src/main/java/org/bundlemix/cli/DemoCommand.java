package org.bundlemix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Trivialization;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.report.Report;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.transport.MixtureWasserstein;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Analyse generated data whose truth is known.")
final class DemoCommand extends Subcommand {
    enum Kind {
        CONTOURS,
        SPHERE,
        TRIANGLES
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
        } else {
            simulate(kind == Kind.SPHERE ? "sphere:dim=2" : "triangle:radius=1");
        }
        terminal().note("The report is " + out.resolve("report.html"));
    }

    /** Samples the two examples, and fits them by k-means in the frame from each pole. */
    private void simulate(String manifold) {
        Trivialization north = plugins().frame(plugins().manifold(manifold));
        MixtureSet truth = TwoExamples.in(north);
        List<Population> populations = SampleCommand.draw(truth, TwoExamples.SAMPLE_SIZE, seed);
        print("On " + manifold + ", from " + TwoExamples.SAMPLE_SIZE + " points of each mixture:");
        List<List<String>> rows = new ArrayList<>();
        for (double pole : new double[] {-1, 1}) {
            Analysis analysis = study(
                            Settings.of(manifold).withEstimator("kmeans:k=3").withReference(0, 0, pole))
                    .analyze(populations);
            Trivialization frame = analysis.mixtures().frame();
            for (int example = 1; example >= 0; example--) {
                double fitted = analysis.distances().get(2 * example, 2 * example + 1);
                double exact = MixtureWasserstein.distance(
                        truth.mixtures().get(2 * example).inFrame(frame),
                        truth.mixtures().get(2 * example + 1).inFrame(frame));
                Stream<String> values = DoubleStream.of(fitted, exact, fitted * fitted, exact * exact)
                        .mapToObj(v -> String.format(Locale.ROOT, "%.4f", v));
                rows.add(
                        0,
                        Stream.concat(Stream.of(Integer.toString(example + 1), pole > 0 ? "north" : "south"), values)
                                .toList());
            }
            if (pole > 0) {
                write(
                        analysis,
                        Map.of(
                                "input.csv",
                                        PopulationTables.observations(
                                                populations, plugins().observationKind(manifold)),
                                "truth.json", MixturesFile.content(truth)));
            }
        }
        TextTable.lines(List.of("Example", "Frame from", "MW2", "True", "MW2 squared", "True"), rows)
                .forEach(this::print);
    }

    private void write(Analysis analysis, Map<String, Content> data) {
        analysis.warnings().forEach(terminal()::warn);
        Map<String, Content> files = new TreeMap<>(ResultFiles.of(analysis, Map.of(), Map.of()));
        files.putAll(data);
        OutputFiles.write(out, files);
    }
}
