package org.bundlemix.cli.internal.commands;

import org.bundlemix.api.MixtureSet;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.PopulationTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "sample", description = "Draw random observations from stored mixtures.")
final class SampleCommand extends MixturesCommand {
    @Option(
            names = "-n",
            paramLabel = "N",
            required = true,
            order = 1,
            description = "The number of observations to draw from each mixture.")
    private int count;

    @Override
    Content result(MixtureSet mixtures) {
        return PopulationTables.observations(
                mixtures.sample(count, seed()),
                plugins().observationShape(mixtures.frame().manifold().spec().toString()));
    }
}
