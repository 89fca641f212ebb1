package org.bundlemix.cli.internal.commands;

import org.bundlemix.api.MixtureSet;
import org.bundlemix.formats.Content;
import org.bundlemix.report.JsonResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "plan",
        description =
                "Write the optimal transport plan between two mixtures, with each cost split into a part for the means and a part for the covariances.")
final class PlanCommand extends MixturesCommand {
    @Mixin
    private PairFlags pair;

    @Override
    Content result(MixtureSet mixtures) {
        return JsonResults.plan(pair.from, pair.to, pair.plan(mixtures));
    }
}
