package org.bundlemix.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.transport.MixturePlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "interpolate",
        description = "Write mixtures that lie along the MW2 geodesic between two stored mixtures.")
final class InterpolateCommand extends MixturesCommand {
    @Mixin
    private PairFlags pair;

    @Option(
            names = "--at",
            paramLabel = "T",
            required = true,
            split = ",",
            order = 3,
            description =
                    "The positions along the geodesic at which to write a mixture, from 0 (the --from mixture) to 1 (the --to mixture). Each result is named by its position.")
    private List<Double> positions = new ArrayList<>();

    @Override
    Content result(MixtureSet mixtures) {
        MixturePlan plan = pair.plan(mixtures);
        return MixturesFile.content(mixtures.withMixtures(
                positions.stream().map(Texts::exact).toList(),
                positions.stream().map(plan::interpolate).toList()));
    }
}
