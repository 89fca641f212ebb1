package org.bundlemix.cli;

import java.util.List;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.transport.Barycenter;
import org.bundlemix.transport.Barycenters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "barycenter", description = "Write the MW2 barycentre of stored mixtures.")
final class BarycenterCommand extends MixturesCommand {
    @Option(
            names = "--weights",
            paramLabel = "W",
            split = ",",
            order = 1,
            description = "One for each mixture, in order (default: equal).")
    private double @Nullable [] weights;

    @Mixin
    private BarycenterFlags search;

    @Override
    Content result(MixtureSet mixtures) {
        Barycenters barycenters = search.applyTo(Barycenters.defaults());
        Barycenter barycenter =
                weights == null ? barycenters.of(mixtures.mixtures()) : barycenters.of(mixtures.mixtures(), weights);
        barycenter.diagnostics().warnings().forEach(terminal()::warn);
        return MixturesFile.content(mixtures.withMixtures(List.of("barycenter"), List.of(barycenter.mixture())));
    }
}
