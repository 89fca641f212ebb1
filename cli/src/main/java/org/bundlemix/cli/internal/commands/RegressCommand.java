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

@Command(
        name = "regress",
        description = "Regress stored mixtures on covariates, and predict the mixture at new covariate values.")
final class RegressCommand extends MixturesCommand {
    @Option(
            names = "--covariates",
            paramLabel = "CSV",
            order = 1,
            description =
                    "A table of the covariates to regress on, with a column 'population' that names each mixture. Without a table or a sheet, the only covariate is each mixture's name if all names are numbers, and otherwise its position in the input.")
    private @Nullable Path table;

    @Mixin
    private SheetFlags sheet;

    @Option(
            names = "--terms",
            paramLabel = "a+b",
            order = OptionGroups.DESIGN + 2,
            description = "The columns of the sample sheet to regress on, joined by + (default: all columns).")
    private @Nullable String terms;

    @Option(
            names = "--at",
            paramLabel = "X,...",
            order = 2,
            description =
                    "The covariate values and factor levels at which to predict a mixture. Repeat the option for several predictions.")
    private List<String> predictionPoints = new ArrayList<>();

    @Option(
            names = "--predictions",
            paramLabel = "FILE",
            order = 2,
            description =
                    "Write the predicted mixtures to this mixtures file, instead of including them in the main result.")
    private @Nullable Path predictions;

    @Option(
            names = "--local",
            order = 3,
            description =
                    "Use local regression, which weights the mixtures by a Gaussian kernel on the covariates, instead of one global fit.")
    private boolean local;

    @Option(
            names = "--bandwidth",
            paramLabel = "H",
            split = ",",
            order = 4,
            description =
                    "The bandwidth of the kernel in local regression, one value for each covariate. Implies --local.")
    private double @Nullable [] bandwidths;

    @Option(
            names = "--permutations",
            paramLabel = "N",
            order = OptionGroups.TESTS + 4,
            description = "The number of permutations in the test of the regression (default: ${DEFAULT-VALUE}).")
    private int permutations = EDivisive.defaults().permutations();

    @Option(
            names = "--skip-invalid",
            order = OptionGroups.PREPARING + 4,
            description = "Leave out any mixture whose row in the sample sheet lacks a required value.")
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
