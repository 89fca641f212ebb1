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
            description = "The largest number of components in a result (default: that of the largest input mixture).")
    private @Nullable Integer components;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            order = 6,
            description =
                    "Stop when a step is smaller than E times the mixtures' spread (default: 1e-10; in regress, 1e-3).")
    private @Nullable Double tolerance;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            order = 7,
            description = "The largest number of iterations (default: 1000).")
    private @Nullable Integer iterations;

    Barycenters applyTo(Barycenters defaults) {
        Barycenters search = components == null ? defaults : defaults.withComponents(components);
        search = tolerance == null ? search : search.withTolerance(tolerance);
        return iterations == null ? search : search.withIterations(iterations);
    }
}
