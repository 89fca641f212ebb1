package org.bundlemix.cli.internal.commands;

import org.bundlemix.api.MixtureSet;
import org.bundlemix.flags.internal.CapFlag;
import org.bundlemix.transport.MixturePlan;
import org.bundlemix.transport.MixtureWasserstein;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Options that choose two mixtures. */
final class PairFlags {
    @Option(names = "--from", paramLabel = "NAME", required = true, order = 1, description = "The first mixture.")
    String from;

    @Option(names = "--to", paramLabel = "NAME", required = true, order = 2, description = "The second mixture.")
    String to;

    @Mixin
    private CapFlag cap;

    /** An automatic cap is that of all the mixtures, so that the plan agrees with their matrix. */
    MixturePlan plan(MixtureSet mixtures) {
        return MixtureWasserstein.plan(
                mixtures.get(from), mixtures.get(to), cap.cost().settledOn(mixtures.mixtures()));
    }
}
