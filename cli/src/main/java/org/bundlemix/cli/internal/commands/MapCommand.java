package org.bundlemix.cli.internal.commands;

import java.util.List;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.cli.internal.bridge.ObservationOutput;
import org.bundlemix.formats.ObservationResults;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Prepared;
import org.bundlemix.transport.MixtureCoupling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "map", description = "Move observations by the optimal transport from one stored mixture to another.")
final class MapCommand extends StoredMixturesCommand {
    @Mixin
    private PairFlags pair;

    @Option(
            names = "--random",
            order = 3,
            description =
                    "Draw each observation's destination at random from the optimal coupling, so that the moved observations follow the --to mixture. By default, each observation moves to the mean of its possible destinations.")
    private boolean random;

    @Override
    void require(MixtureSet mixtures) {
        GaussianMixture from = mixtures.get(pair.from);
        if (!from.equals(mixtures.get(pair.to)) && !from.density().exists()) {
            terminal()
                    .warn("in the mixture '" + pair.from + "', " + singularity(from)
                            + ". Component probabilities cannot be computed without a density, so each observation is assigned to the component with the nearest mean. Any part of the observation outside the span of that component's covariance is lost; "
                            + REFIT);
        }
    }

    @Override
    ReadOptions amended(ReadOptions options) {
        return ObservationResults.keepingForm(options);
    }

    @Override
    ObservationOutput result(Prepared input, MixtureSet mixtures, ObservationShape shape) {
        MixtureCoupling coupling = pair.plan(mixtures).coupling();
        return terminal().counted("Mapping", 1, stage -> {
            List<Population> images = random ? input.mapAtRandom(coupling, seed()) : input.map(coupling);
            stage.advance(1);
            return ObservationOutput.ofImages(input, shape, images);
        });
    }
}
