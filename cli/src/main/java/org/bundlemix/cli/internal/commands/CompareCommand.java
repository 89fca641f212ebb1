package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.cli.internal.terminal.Terminal;
import org.bundlemix.cli.internal.terminal.TextTable;
import org.bundlemix.flags.internal.InputFlags;
import org.bundlemix.report.ComparisonFiles;
import org.bundlemix.report.ComparisonFolder;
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

@Command(
        name = "compare",
        description =
                "Rank mixture estimators on scenarios, which are data sets whose true mixture or cluster labels are known.")
final class CompareCommand extends Subcommand {
    @Parameters(
            paramLabel = "SCENARIO",
            description =
                    "The data to run the estimators on. Give a built-in scenario's name, a manifold to generate clusters on, a mixtures file (.json), a labelled data file, or a folder of such files (default: all built-in scenarios).")
    private List<String> scenarios = new ArrayList<>();

    @Option(
            names = "--estimator",
            paramLabel = "SPEC",
            order = 1,
            description =
                    "An estimator to compare; may be repeated. In SPEC, k=true stands for the true number of components. By default, kmeans, kmodes, em and the estimators of any --plugin are compared.")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = "--sizes",
            paramLabel = "N",
            split = ",",
            defaultValue = "300",
            order = 2,
            description = "The sample sizes at which the estimators are compared (default: 300).")
    private List<Integer> sizes = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            order = 3,
            description =
                    "The number of samples to draw from each scenario (default: ${DEFAULT-VALUE}). Their random seeds count up from --seed.")
    private int seeds = 5;

    @Option(
            names = "--manifold",
            paramLabel = "SPEC",
            order = 4,
            description = "The manifold that the observations lie on, for scenarios that are data files.")
    private @Nullable String manifold;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 5,
            description =
                    "The folder for the report page, the tables and runs.csv. Each fit is added to runs.csv as soon as it ends.")
    private @Nullable Path out;

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,C",
            order = 6,
            description =
                    "Give one or more values to a setting of the clusters that are generated when a scenario is a manifold. KEY is dimension, components, separation, anisotropy, imbalance, outliers or deviation. Repeat the option to run all combinations of several settings.")
    private List<String> vary = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            order = 7,
            description =
                    "The estimator that the others are tested against (default: the first estimator). Giving this option also prints the paired differences and the ranks.")
    private @Nullable String baseline;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            order = 8,
            description = "The time limit for one fit, in seconds. A fit that takes longer counts as failed.")
    private @Nullable Double timeLimit;

    @Option(
            names = "--resume",
            order = 9,
            description =
                    "Continue an earlier comparison: keep the fits that runs.csv in the --out folder already records, and run only the missing ones.")
    private boolean resume;

    @Mixin
    private InputFlags input;

    @Override
    void run() {
        ScenarioArguments arguments = new ScenarioArguments(
                plugins(),
                caller(),
                input.options(terminal()::warn).withPlugins(plugins()),
                Optional.ofNullable(manifold),
                ScenarioArguments.sweeps(vary),
                this::prepared);
        List<String> named = named();
        reads(named.stream().flatMap(name -> arguments.files(name).stream()).toList());
        Optional<ComparisonFolder> folder = folder();
        Checks.atLeast("--seeds", seeds, 1);
        // An invalid estimator spec is rejected before the scenarios are built, since building them can be slow.
        estimators.stream()
                .filter(spec -> caller().estimator(spec, plugins()).isEmpty())
                .forEach(spec -> plugins().estimator(spec.replaceFirst("(?<=[:,])k=true\\b", "k=1")));
        Comparison comparison = comparison(named.stream()
                .flatMap(name -> arguments.scenarios(name).stream())
                .toList());
        List<String> names = comparison.estimators();
        String paired = Objects.requireNonNullElse(baseline, names.get(0));
        if (!names.contains(paired)) {
            throw new BadInputException("--baseline '" + paired
                    + "' is not one of the estimators being compared, which are " + String.join(" and ", names));
        }
        Results results = folder.map(comparison::withJournal).orElse(comparison).run();
        List<ComparisonFiles.Table> tables = ComparisonFiles.tables(results, paired);
        TextTable.lines(tables.get(0).rows()).forEach(this::print);
        // Without --baseline or --vary only the first table is printed, because scripts may parse that output.
        if (baseline != null || !vary.isEmpty()) {
            for (ComparisonFiles.Table table : tables.subList(1, tables.size())) {
                print("\n" + Terminal.printable(table.caption()));
                TextTable.lines(table.rows()).forEach(this::print);
            }
        } else if (tables.size() > 1) {
            terminal()
                    .note(
                            "--baseline NAME also prints each estimator's paired differences from the estimator NAME, and the estimators' ranks");
        }
        if (out != null) {
            write(out, folder.orElseThrow().files(results, paired));
        }
    }

    private List<String> named() {
        if (!scenarios.isEmpty()) {
            return scenarios.stream().distinct().toList();
        }
        if (!vary.isEmpty()) {
            return List.of(
                    Optional.ofNullable(manifold)
                            .orElseThrow(
                                    () -> new BadInputException(
                                            "--vary needs a manifold to generate clusters on, as in: compare sphere --vary separation=2,4,8")));
        }
        if (manifold != null) {
            terminal()
                    .warn(
                            "--manifold applies only to data files, and none was given, so the built-in scenarios are run. To generate clusters on '"
                                    + manifold + "', give it as the scenario argument, without --manifold");
        }
        return Scenario.builtInNames();
    }

    private Optional<ComparisonFolder> folder() {
        if (out == null && resume) {
            throw new BadInputException("--resume needs --out, the folder of the run to continue");
        }
        return Optional.ofNullable(out)
                .map(folder -> resume
                        ? ComparisonFolder.resuming(folder, output())
                        : ComparisonFolder.replacing(folder, output()));
    }

    private Comparison comparison(List<Scenario> made) {
        Comparison comparison = Comparison.of(made)
                .withSizes(sizes.stream().mapToInt(Integer::intValue).toArray())
                .withSeeds(seed(), seeds)
                .withPlugins(plugins())
                .withProgress(terminal());
        for (String spec : new LinkedHashSet<>(estimators)) {
            Optional<Function<Scenario, Estimator>> own = caller().estimator(spec, plugins());
            comparison =
                    own.isPresent() ? comparison.withEstimatorFor(spec, own.get()) : comparison.withEstimator(spec);
        }
        return timeLimit == null
                ? comparison
                : comparison.withTimeLimit(
                        Duration.ofNanos((long) Math.ceil(1e9 * Checks.positive("--time-limit", timeLimit))));
    }

    private Prepared prepared(List<Population> populations) {
        Prepared data = study(Settings.of(Objects.requireNonNull(manifold))).prepare(populations);
        data.messages().forEach(terminal()::warn);
        return data;
    }
}
