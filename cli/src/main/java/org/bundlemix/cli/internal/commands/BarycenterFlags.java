package org.bundlemix.cli.internal.commands;

import org.bundlemix.transport.Barycenters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that control the iterative computation of a barycentre. */
final class BarycenterFlags {
    @Option(
            names = "--components",
            paramLabel = "K",
            order = 5,
            description =
                    "The maximum number of components in a computed mixture (default: as many as the largest input mixture has).")
    private @Nullable Integer components;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            order = 6,
            description =
                    "Stop iterating towards a barycentre when a step is smaller than E times the spread of the input mixtures (default: 1e-10, but 1e-3 in the regress command).")
    private @Nullable Double tolerance;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            order = 7,
            description = "The maximum number of iterations in computing a barycentre (default: 1000).")
    private @Nullable Integer iterations;

    Barycenters applyTo(Barycenters defaults) {
        Barycenters search = components == null ? defaults : defaults.withComponents(components);
        search = tolerance == null ? search : search.withTolerance(tolerance);
        return iterations == null ? search : search.withIterations(iterations);
    }
}
