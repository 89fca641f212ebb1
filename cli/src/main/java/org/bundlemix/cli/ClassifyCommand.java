package org.bundlemix.cli;

import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.flags.internal.SheetFlags;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Classification;
import org.bundlemix.inference.NearestNeighbours;
import org.bundlemix.report.JsonResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "classify",
        description = "Predict a column of a sheet from each item's nearest neighbours in a distance matrix.")
final class ClassifyCommand extends MatrixCommand {
    @Mixin
    private SheetFlags sheet;

    @Option(
            names = "--class",
            paramLabel = "COL",
            required = true,
            order = 13,
            description = "The column of classes. Rows in which it is empty are predicted.")
    private String column;

    @Option(
            names = "--hold-out",
            paramLabel = "COL",
            order = 14,
            description = "Leave out with each item all that share this column, such as subject or plate.")
    private @Nullable String holdOut;

    @Option(
            names = "--neighbours",
            paramLabel = "K",
            order = 15,
            description = "How many neighbours vote (default: ${DEFAULT-VALUE}).")
    private int neighbours = 1;

    @Override
    Content result(DistanceMatrix distances, ReadOptions options) {
        NearestNeighbours classifier = NearestNeighbours.of(sheet.read(options), column)
                .withNeighbours(neighbours)
                .withPermutations(permutations);
        Classification found = (holdOut == null ? classifier : classifier.withHoldOut(holdOut)).run(distances, seed());
        terminal().warnAll(found.warnings());
        return JsonResults.classify(found, wording());
    }
}
