package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.cli.internal.terminal.Terminal;
import org.bundlemix.cli.internal.terminal.TextTable;
import org.bundlemix.flags.internal.InputFlags;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.formats.Inspection;
import org.bundlemix.formats.PopulationFiles;
import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description =
                "Show how input files would be read and what would be assumed about them, without fitting anything.")
final class InspectCommand extends Subcommand {
    private static final int MAX_LISTED = 60;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Files or folders of observations.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--manifold",
            paramLabel = "SPEC",
            order = 1,
            description =
                    "The manifold that the observations lie on. Without this option, the command suggests manifolds that suit the data.")
    private @Nullable String manifold;

    @Option(
            names = "--skip-invalid",
            order = OptionGroups.PREPARING + 4,
            description = "Skip observations that have a missing value.")
    private boolean skipsInvalid;

    @Mixin
    private InputFlags input;

    @Override
    void run() {
        List<Message> warnings = new ArrayList<>();
        ReadOptions options =
                input.options(warnings::add).withPlugins(plugins()).withSkipInvalid(skipsInvalid);
        if (manifold == null && inputs.contains(Path.of("-"))) {
            throw new BadInputException(
                    "--manifold is needed with standard input: guessing the manifold reads the input several times, but standard input can be read only once");
        }
        List<String> fitting =
                manifold != null ? List.of(manifold) : Inspection.manifoldsThatFit(inputs, plugins(), options);
        // Manifolds of shapes or directions are preferred, since they are more specific than plain coordinates.
        String spec = fitting.stream()
                .min(Comparator.comparing(
                                (String each) -> plugins().observationKind(each) == ObservationKind.COORDINATES)
                        .thenComparing(each -> plugins().observationShape(each).isCurve()))
                .orElse("euclidean");
        ObservationShape shape = plugins().observationShape(spec);
        Inspection found = Inspection.of(PopulationFiles.of(inputs, shape, options), shape);
        if (manifold == null) {
            print("Manifolds that fit: " + (fitting.isEmpty() ? "none" : String.join(", ", fitting))
                    + ". Below, the input is read for the manifold " + spec + ".\n");
        }
        print(Texts.counted(
                        found.sizes().values().stream().mapToLong(size -> size).sum(), "observation") + " in "
                + Texts.counted(found.sizes().size(), "population") + "\n");
        table(
                List.of("Population", "Observations"),
                found.sizes().entrySet().stream()
                        .map(own -> List.of(own.getKey(), own.getValue().toString()))
                        .toList());
        table(
                List.of("Coordinate", "Minimum", "Maximum", "Missing"),
                found.ranges().stream()
                        .map(own -> List.of(
                                own.name(),
                                Texts.brief(own.least()),
                                Texts.brief(own.most()),
                                Long.toString(own.missing())))
                        .toList());
        found.assumptions().forEach(assumption -> print("assumed: " + Terminal.printable(assumption)));
        warnings.stream().distinct().forEach(warning -> print("warning: " + Terminal.printable(warning.in(wording()))));
    }

    private void table(List<String> header, List<List<String>> rows) {
        TextTable.lines(Stream.concat(
                                Stream.of(header),
                                rows.stream()
                                        .limit(MAX_LISTED)
                                        .map(row -> row.stream()
                                                .map(Terminal::printable)
                                                .toList()))
                        .toList())
                .forEach(this::print);
        print(rows.size() > MAX_LISTED ? "and " + (rows.size() - MAX_LISTED) + " more\n" : "");
    }
}
