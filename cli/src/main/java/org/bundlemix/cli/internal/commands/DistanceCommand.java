package org.bundlemix.cli.internal.commands;

import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.flags.internal.CapFlag;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.transport.MixtureWasserstein;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "distance", description = "Write the matrix of MW2 distances between stored mixtures.")
final class DistanceCommand extends MixturesCommand {
    @Option(
            names = "--squared",
            order = 1,
            description = "Write squared distances, as plotted in the paper that introduced the method.")
    private boolean squared;

    @Mixin
    private CapFlag cap;

    @Override
    Content result(MixtureSet mixtures) {
        long count = mixtures.names().size();
        return terminal().counted("Comparing mixtures", count * (count - 1) / 2, stage -> {
            DistanceMatrix distances = MixtureWasserstein.distances(mixtures.mixtures(), cap.cost(), stage::advance)
                    .withNames(mixtures.names());
            return MatrixFile.content(squared ? distances.squared() : distances);
        });
    }
}
