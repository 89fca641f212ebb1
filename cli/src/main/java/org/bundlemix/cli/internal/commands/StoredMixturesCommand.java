package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.cli.internal.bridge.ObservationOutput;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Prepared;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A command that reads observations with the manifold, frame and template of stored mixtures, and writes one row for
 * each observation.
 */
abstract class StoredMixturesCommand extends ObservationsCommand {
    static final String REFIT =
            "to get a density, fit with the estimator em, or with shrinkage, as in kmeans:shrinkage=oas";

    @Option(
            names = "--mixtures",
            paramLabel = "FILE",
            required = true,
            order = 0,
            description =
                    "The file of stored mixtures to use. The observations are read with the manifold, moving frame and alignment template that this file records.")
    private Path file;

    @Mixin
    private OutFlag out;

    @Mixin
    private BatchSheetFlag batches;

    private @Nullable MixtureSet stored;

    /** Computes the command's result for the prepared observations. */
    abstract ObservationOutput result(Prepared input, MixtureSet mixtures, ObservationShape shape);

    /**
     * Checks that the command can use these mixtures, and throws or warns if not. It is called before the observations
     * are read.
     */
    abstract void require(MixtureSet mixtures);

    /** Describes the first singular covariance in a mixture, which must have one. */
    static String singularity(GaussianMixture mixture) {
        int[] ranks = mixture.components().stream()
                .mapToInt(component -> component.covariance().rank())
                .toArray();
        int k = IntStream.range(0, ranks.length)
                .filter(own -> ranks[own] < mixture.frame().rank())
                .findFirst()
                .orElseThrow();
        return "the covariance of component " + k + " is singular, of rank " + ranks[k] + " in "
                + mixture.frame().rank() + " dimensions";
    }

    @Override
    final Settings settings(ReadOptions options) {
        reads(List.of(file));
        stored = mixtures(file, options);
        require(stored);
        return Settings.like(stored);
    }

    @Override
    final void run() {
        Loaded loaded = batches.load(this, Need.ALL, UnaryOperator.identity());
        Prepared input = study(loaded.settings()).prepare(loaded.all());
        input.messages().forEach(terminal()::warn);
        ObservationOutput result = result(
                input,
                Objects.requireNonNull(stored),
                plugins().observationShape(loaded.settings().manifold()));
        caller().receiveRows(result);
        emit(out.file, result.table());
    }
}
