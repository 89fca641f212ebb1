package org.bundlemix.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Population;
import org.bundlemix.flags.internal.CapFlag;
import org.bundlemix.flags.internal.FitFlags;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.flags.internal.UnitFlag;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.report.JsonResults;
import org.bundlemix.study.Differences;
import org.bundlemix.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "test",
        description =
                "Test whether populations differ, by permuting observations between them and refitting their mixtures. The default estimator is gaussian.")
final class TestCommand extends ManifoldCommand {
    @Option(
            names = "--populations",
            paramLabel = "NAME",
            split = ",",
            order = 3,
            description = "The names of the populations to test (default: all populations).")
    private List<String> chosen = new ArrayList<>();

    @Option(names = "--pairs", order = 4, description = "Also test each pair of populations, with Holm's correction.")
    private boolean pairs;

    @Option(
            names = "--permutations",
            paramLabel = "N",
            order = OptionGroups.TESTS + 4,
            description = "The number of permutations in each test (default: ${DEFAULT-VALUE}).")
    private int permutations = EDivisive.defaults().permutations();

    @Mixin
    private OutFlag out;

    @Mixin
    private FitFlags fit;

    @Mixin
    private CapFlag cap;

    @Mixin
    private UnitFlag units;

    @Override
    ReadOptions amended(ReadOptions options) {
        return units.applyTo(options);
    }

    @Mixin
    private BatchSheetFlag batches;

    @Override
    void run() {
        Loaded loaded = batches.load(this, Need.ALL, settings -> cap.applyTo(fit.applyTo(settings)));
        List<Population> populations = selected(loaded.all());
        Study study = study(loaded.settings());
        Differences differences =
                pairs ? study.testPairs(populations, permutations) : study.test(populations, permutations);
        differences.messages().forEach(terminal()::warn);
        emit(out.file, JsonResults.test(differences, wording()));
    }

    private List<Population> selected(List<Population> all) {
        List<String> names = all.stream().map(Population::name).toList();
        for (String name : chosen) {
            if (!names.contains(name)) {
                throw new BadInputException("--populations names '" + name + "', which the input does not have");
            }
        }
        return all.stream()
                .filter(population -> chosen.isEmpty() || chosen.contains(population.name()))
                .toList();
    }
}
