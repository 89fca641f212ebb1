package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.flags.internal.CapFlag;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.flags.internal.SheetFlags;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.Covariates;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Regression;
import org.bundlemix.report.JsonResults;
import org.bundlemix.study.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "regress", description = "Regress stored mixtures on covariates, and predict new ones.")
final class RegressCommand extends MixturesCommand {
    @Option(
            names = "--covariates",
            paramLabel = "CSV",
            order = 1,
            description =
                    "A table with a population column (default: the names if they are numbers, else their order).")
    private @Nullable Path table;

    @Mixin
    private SheetFlags sheet;

    @Option(
            names = "--terms",
            paramLabel = "a+b",
            order = OptionGroups.DESIGN + 2,
            description = "The columns of the sheet to regress on (default: all).")
    private @Nullable String terms;

    @Option(
            names = "--at",
            paramLabel = "X,...",
            order = 2,
            description = "Covariates, and levels of factors, to predict at. May repeat.")
    private List<String> predictionPoints = new ArrayList<>();

    @Option(
            names = "--predictions",
            paramLabel = "FILE",
            order = 2,
            description = "Write the predictions as a mixtures file, and not into the result.")
    private @Nullable Path predictions;

    @Option(names = "--local", order = 3, description = "Fit locally, with a Gaussian kernel.")
    private boolean local;

    @Option(
            names = "--bandwidth",
            paramLabel = "H",
            split = ",",
            order = 4,
            description = "The kernel's width for each covariate; implies --local.")
    private double @Nullable [] bandwidths;

    @Option(
            names = "--permutations",
            paramLabel = "N",
            order = OptionGroups.TESTS + 4,
            description = "Permutations in the test (default: ${DEFAULT-VALUE}).")
    private int permutations = EDivisive.defaults().permutations();

    @Option(
            names = "--skip-invalid",
            order = OptionGroups.PREPARING + 4,
            description = "Leave out the mixtures whose rows of the sheet lack a value that is needed.")
    private boolean skipsInvalid;

    @Mixin
    private BarycenterFlags search;

    @Mixin
    private CapFlag cap;

    @Override
    List<Path> implicitInputs() {
        return labels();
    }

    @Override
    Content result(MixtureSet given) {
        sheet.add(caller().sheets());
        MixtureSet mixtures = complete(given);
        if (predictions != null && predictionPoints.isEmpty()) {
            throw new BadInputException(
                    "--predictions needs at least one --at, which gives the covariate values at which to predict");
        }
        if (predictions != null) {
            requireApartFromTheResult(predictions, "--predictions");
        }
        Covariates covariates = covariates(mixtures.names());
        // With a single covariate or factor, each comma-separated value of --at is a separate prediction point.
        Map<String, double[]> wanted = new LinkedHashMap<>();
        predictionPoints.stream()
                .map(point -> Stream.of(point.split(",", -1)).map(String::strip).toList())
                .flatMap(cells -> covariates.width() == 1 ? cells.stream().map(List::of) : Stream.of(cells))
                .forEach(cells -> wanted.put(
                        cells.stream().map(RegressCommand::written).collect(Collectors.joining(",")),
                        covariates.place(cells)));
        Regression unsized =
                regression(mixtures.mixtures(), covariates.values()).withGroundCost(cap.cost());
        Regression regression = sizes(mixtures).map(unsized::withSizes).orElse(unsized);
        Regression.Summary summary;
        try (Progress.Stage stage =
                terminal().start("Predicting", mixtures.names().size())) {
            summary = regression.summary(wanted, permutations, seed(), stage::advance);
        }
        summary.warnings().forEach(terminal()::warn);
        Optional<MixtureSet> predicted = Optional.of(summary.predictions())
                .filter(all -> !all.isEmpty())
                .map(all -> mixtures.withMixtures(List.copyOf(all.keySet()), List.copyOf(all.values())));
        if (predictions != null) {
            output().write(predictions, MixturesFile.content(predicted.orElseThrow()));
        }
        return JsonResults.regress(
                summary, covariates.names(), predictions == null ? predicted : Optional.empty(), wording());
    }

    private Covariates covariates(List<String> names) {
        if (!sheet.given() && terms == null) {
            return table == null ? Covariates.ofSeries(names) : Covariates.read(table, names, readOptions());
        }
        if (table != null) {
            throw new BadInputException("--covariates cannot be combined with --sheet, --factor or --terms");
        }
        Sheet matched = sheet.read(names, named(), readOptions()).matching(names, terminal()::warn);
        return Covariates.of(matched, columns(matched));
    }

    private List<String> columns(Sheet read) {
        return terms == null ? read.columns() : named();
    }

    private List<String> named() {
        return terms == null
                ? List.of()
                : Stream.of(terms.split("\\+", -1)).map(String::strip).toList();
    }

    private MixtureSet complete(MixtureSet all) {
        if (!skipsInvalid) {
            return all;
        }
        Sheet read = sheet.read(all.names(), named(), readOptions().withWarnings(reportedOnTheSecondRead -> {}));
        int[] kept = read.complete(all.names(), columns(read), terminal()::warn);
        return kept.length == all.names().size()
                ? all
                : all.withMixtures(Indices.select(all.names(), kept), Indices.select(all.mixtures(), kept));
    }

    /** Formats one value of {@code --at} for a prediction's name, with numbers in a canonical form. */
    private static String written(String cell) {
        return Double.isNaN(Parsing.parse(cell)) ? cell : Texts.exact(Parsing.parse(cell));
    }

    private Regression regression(List<GaussianMixture> responses, double[][] covariates) {
        Regression regression =
                local ? Regression.local(responses, covariates) : Regression.global(responses, covariates);
        regression = bandwidths == null ? regression : regression.withBandwidths(bandwidths);
        return regression.withBarycenters(search.applyTo(regression.barycenters()));
    }
}
