package org.bundlemix.cli.internal.commands;

import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.flags.internal.DesignFlags;
import org.bundlemix.flags.internal.OptionGroups;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.report.JsonResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "anova",
        description = "Test by PERMANOVA which columns of a sample sheet explain the distances in a matrix.")
final class AnovaCommand extends MatrixCommand {
    @Mixin
    private DesignFlags design;

    @Option(
            names = "--significance",
            paramLabel = "P",
            order = OptionGroups.TESTS + 5,
            description =
                    "The significance level. It affects only which warnings are given (default: ${DEFAULT-VALUE}).")
    private double significance = EDivisive.defaults().significance();

    @Override
    Content result(DistanceMatrix distances, ReadOptions options) {
        design.sheet().add(caller().sheets());
        Anova anova = design.design(distances.names(), options);
        AnovaTable table = anova.withPermutations(permutations)
                .withSignificance(significance)
                .run(complete(distances, anova.sheet(), anova.columns()), seed());
        table.messages().forEach(terminal()::warn);
        return JsonResults.anova(table, wording());
    }
}
