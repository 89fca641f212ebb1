package org.bundlemix.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.flags.internal.InputFlags;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.report.ComparisonFiles;
import org.bundlemix.study.Prepared;
import org.bundlemix.study.Settings;
import org.bundlemix.study.compare.Comparison;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Rank estimators on scenarios whose truth is known.")
final class CompareCommand extends Subcommand {
    @Parameters(
            paramLabel = "SCENARIO",
            description =
                    "A built-in name, a mixtures file (.json) or a labelled data file (default: all built-in ones).")
    private List<String> scenarios = new ArrayList<>();

    @Option(
            names = "--estimator",
            paramLabel = "SPEC",
            order = 1,
            description = "May repeat (default: kmeans, kmodes, em, and those of any --plugin).")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = "--sizes",
            paramLabel = "N",
            split = ",",
            defaultValue = "300",
            order = 2,
            description = "Sample sizes (default: 300).")
    private List<Integer> sizes = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            order = 3,
            description = "Runs of each, with seeds from --seed up (default: ${DEFAULT-VALUE}).")
    private int seeds = 5;

    @Option(
            names = "--manifold",
            paramLabel = "SPEC",
            order = 4,
            description = "Where a data file's observations live.")
    private @Nullable String manifold;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 5,
            description = "A folder for runs.csv, summary.csv and the plots.")
    private @Nullable Path out;

    @Mixin
    private InputFlags input;

    @Override
    void run() {
        reads(scenarios.stream()
                .filter(name -> !Scenario.builtInNames().contains(name))
                .map(Path::of)
                .toList());
        if (out != null) {
            output().requireFolder(out, ComparisonFiles.names());
        }
        Checks.atLeast("--seeds", seeds, 1);
        // A faulty spec is refused before a scenario is made, which can be slow.
        estimators.stream().filter(spec -> caller().estimator(spec).isEmpty()).forEach(plugins()::estimator);
        Comparison comparison = Comparison.of((scenarios.isEmpty() ? Scenario.builtInNames() : scenarios)
                        .stream().distinct().flatMap(this::scenarios).toList())
                .withSizes(sizes.stream().mapToInt(Integer::intValue).toArray())
                .withSeeds(seed(), seeds)
                .withPlugins(plugins())
                .withProgress(terminal());
        for (String spec : new LinkedHashSet<>(estimators)) {
            Optional<Estimator> own = caller().estimator(spec);
            comparison = own.isPresent() ? comparison.withEstimator(spec, own.get()) : comparison.withEstimator(spec);
        }
        Results results = comparison.run();
        TextTable.lines(ComparisonFiles.table(results)).forEach(this::print);
        if (out != null) {
            write(out, ComparisonFiles.of(results));
        }
    }

    private Stream<Scenario> scenarios(String name) {
        if (Scenario.builtInNames().contains(name)) {
            return Stream.of(Scenario.builtIn(name));
        }
        Path file = Path.of(name);
        if (!Files.exists(file)) {
            throw new BadInputException(
                    "'" + name + "' is neither a file nor one of " + String.join(", ", Scenario.builtInNames()));
        }
        ReadOptions options = input.options(terminal()::warn).withPlugins(plugins());
        if (name.matches("(?i).*\\.json(\\.gz)?")) {
            MixtureSet set = MixturesFile.read(file, plugins(), options);
            return set.names().stream()
                    .map(each -> Scenario.ofMixture(set.names().size() == 1 ? name : name + ":" + each, set.get(each)));
        }
        if (manifold == null) {
            throw new BadInputException(name + " is a data file, so --manifold is needed");
        }
        Prepared data = study(Settings.of(manifold))
                .prepare(InputFiles.read(List.of(file), plugins().observationShape(manifold), options)
                        .populations());
        terminal().warnAll(data.warnings());
        return Stream.of(Scenario.ofData(name, data));
    }
}
