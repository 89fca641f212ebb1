package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.cli.internal.terminal.TextTable;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.SheetFile;
import org.bundlemix.inference.Anova;
import org.bundlemix.report.Report;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.demo.FishSpecimens;
import org.bundlemix.study.demo.ParticleSeries;
import org.bundlemix.study.demo.ParticleWells;
import org.bundlemix.study.demo.TwoExamples;
import org.bundlemix.study.specimens.SpecimenSheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Generate data with a known answer, and analyse them as a demonstration.")
public final class DemoCommand extends Subcommand {
    private static final int RESAMPLES = 200;

    public enum Kind {
        CONTOURS("traits.csv", "abundances.csv"),
        GROUPS("traits.csv", "sheet.csv", "abundances.csv", "groups.csv"),
        SPECIMENS("traits.csv", "sheet.csv", "coordinates.csv"),
        SPHERE("truth.json"),
        TRIANGLES("traits.csv", "truth.json");

        @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
        private final List<String> ownFiles;

        Kind(String... ownFiles) {
            this.ownFiles = List.of(ownFiles);
        }

        public List<String> files() {
            return Stream.of(ResultFiles.namesOfAnalysis(Settings.of("euclidean")), List.of("input.csv"), ownFiles)
                    .flatMap(List::stream)
                    .toList();
        }
    }

    @Parameters(
            paramLabel = "contours|groups|specimens|sphere|triangles",
            arity = "0..1",
            description = "The demonstration to run (default: contours).")
    private Kind kind = Kind.CONTOURS;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 1,
            description = "The folder for the generated data and the results (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("out");

    @Override
    void run() {
        output().requireFolder(out, kind.files());
        if (kind == Kind.CONTOURS) {
            List<Population> populations = ParticleSeries.generate(seed());
            Analysis analysis = study(
                            Settings.of("contour").withEstimator("shared").withResamples(RESAMPLES))
                    .analyze(populations);
            write(analysis, Map.of("input.csv", PopulationTables.observations(populations, ObservationKind.OUTLINE)));
            print("Planted: at frame " + ParticleSeries.CHANGE + " of " + populations.size()
                    + ", the share of triangular particles falls and the share of round particles rises.");
            print("Found:   " + Report.finding(analysis));
        } else if (kind == Kind.GROUPS) {
            ParticleWells wells = ParticleWells.generate(seed());
            Analysis analysis = study(Settings.of("contour").withDesign(Anova.of(wells.sheet(), "plate+treatment")))
                    .analyze(wells.populations());
            write(
                    analysis,
                    Map.of(
                            "input.csv",
                            PopulationTables.observations(wells.populations(), ObservationKind.OUTLINE),
                            "sheet.csv",
                            SheetFile.content(wells.sheet())));
            print("Planted: the drug raises triangular particles from 10% to 30%, and the plate does nothing.");
            print("Found:   " + Report.finding(analysis));
        } else if (kind == Kind.SPECIMENS) {
            specimens();
        } else {
            simulate(kind == Kind.SPHERE ? "sphere:dim=2" : "triangle:radius=1");
        }
        terminal().note("The report is " + out.resolve("report.html"));
    }

    private void specimens() {
        FishSpecimens generated = FishSpecimens.generate(seed());
        List<Population> fish = List.of(generated.fish());
        Sheet sheet = SpecimenSheet.of(
                fish, Optional.of(generated.sheet()), plugins().observationShape("landmarks"), terminal()::warn);
        Analysis analysis = study(Settings.of("landmarks").withDesign(Anova.of(sheet, "size+sex+habitat")))
                .analyze(fish);
        write(
                analysis,
                Map.of(
                        "input.csv",
                        PopulationTables.observations(fish, ObservationKind.LANDMARKS),
                        "sheet.csv",
                        SheetFile.content(generated.sheet())));
        print(
                "Planted: lake fish have a higher back at landmark 4, larger fish have a longer tail, and the specimen fish60 has two landmarks swapped.");
        print("Found:   " + Report.finding(analysis));
    }

    private void simulate(String manifold) {
        TwoExamples.Outcome outcome = TwoExamples.run(completed(Settings.of(manifold)));
        write(
                outcome.analysis(),
                Map.of(
                        "input.csv",
                                PopulationTables.observations(
                                        outcome.populations(), plugins().observationKind(manifold)),
                        "truth.json", MixturesFile.content(outcome.truth())));
        print("On " + manifold + ", from " + outcome.populations().get(0).size() + " points of each mixture:");
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Example", "Frame from", "MW2", "True", "MW2 squared", "True")));
        for (TwoExamples.Estimate estimate : outcome.estimates()) {
            List<String> row = new ArrayList<>(
                    List.of(Integer.toString(estimate.example()), estimate.north() ? "north" : "south"));
            DoubleStream.of(
                            estimate.fitted(),
                            estimate.exact(),
                            Math.pow(estimate.fitted(), 2),
                            Math.pow(estimate.exact(), 2))
                    .forEach(value -> row.add(String.format(Locale.ROOT, "%.4f", value)));
            rows.add(row);
        }
        TextTable.lines(rows).forEach(this::print);
    }

    private void write(Analysis analysis, Map<String, Content> data) {
        analysis.messages().forEach(terminal()::warn);
        Map<String, Content> files = new TreeMap<>(ResultFiles.of(analysis.withWording(wording()), Map.of(), Map.of()));
        files.putAll(data);
        reportRemoved(output().write(out, files));
    }
}
