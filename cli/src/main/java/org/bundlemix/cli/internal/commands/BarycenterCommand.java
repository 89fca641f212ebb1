package org.bundlemix.cli.internal.commands;

import java.util.List;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.transport.Barycenter;
import org.bundlemix.transport.Barycenters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "barycenter", description = "Write the barycentre (weighted mean under MW2) of stored mixtures.")
final class BarycenterCommand extends MixturesCommand {

    @Option(
            names = "--weights",
            paramLabel = "W",
            split = ",",
            order = 1,
            description =
                    "The weight of each mixture in the barycentre, in the order of the mixtures (default: equal weights).")
    private double @Nullable [] weights;

    @Mixin
    private BarycenterFlags search;

    @Override
    Content result(MixtureSet mixtures) {
        Barycenters barycenters = search.applyTo(Barycenters.defaults());
        double[] shares = weights == null ? Vectors.filled(mixtures.mixtures().size(), 1) : weights;
        Barycenter barycenter = terminal().counted("Finding the barycentre", 1, stage -> {
            Barycenter found = barycenters.of(mixtures.mixtures(), shares, stage::estimate);
            stage.advance(1);
            return found;
        });
        barycenter.diagnostics().warnings().forEach(terminal()::warn);
        return MixturesFile.content(mixtures.withMixtures(List.of("barycenter"), List.of(barycenter.mixture())));
    }
}
