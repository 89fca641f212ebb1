package org.bundlemix.cli.internal.commands;

import org.bundlemix.api.MixtureSet;
import org.bundlemix.flags.internal.CapFlag;
import org.bundlemix.transport.MixturePlan;
import org.bundlemix.transport.MixtureWasserstein;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that select two mixtures, and the cap on the cost of transport between them. */
final class PairFlags {
    @Option(
            names = "--from",
            paramLabel = "NAME",
            required = true,
            order = 1,
            description = "The name of the stored mixture to start from.")
    String from;

    @Option(
            names = "--to",
            paramLabel = "NAME",
            required = true,
            order = 2,
            description = "The name of the stored mixture to end at.")
    String to;

    @Mixin
    private CapFlag cap;

    /**
     * Returns the optimal plan between the two selected mixtures. An automatic cap is computed from all the mixtures,
     * so that the plan agrees with their distance matrix.
     */
    MixturePlan plan(MixtureSet mixtures) {
        return MixtureWasserstein.plan(
                mixtures.get(from), mixtures.get(to), cap.cost().settledOn(mixtures.mixtures()));
    }
}
