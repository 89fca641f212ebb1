package org.bundlemix.cli.internal.commands;

import org.bundlemix.transport.Barycenters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options of the search for a barycentre. */
final class BarycenterFlags {
    @Option(
            names = "--components",
            paramLabel = "K",
            order = 5,
            description = "Most components of a result (default: as many as the largest mixture has).")
    private @Nullable Integer components;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            order = 6,
            description =
                    "The step, beside the mixtures' spread, that ends the search (default: 1e-10; in regress, 1e-3).")
    private @Nullable Double tolerance;

    @Option(names = "--iterations", paramLabel = "N", order = 7, description = "Cap on the iterations (default: 1000).")
    private @Nullable Integer iterations;

    Barycenters applyTo(Barycenters defaults) {
        Barycenters search = components == null ? defaults : defaults.withComponents(components);
        search = tolerance == null ? search : search.withTolerance(tolerance);
        return iterations == null ? search : search.withIterations(iterations);
    }
}
