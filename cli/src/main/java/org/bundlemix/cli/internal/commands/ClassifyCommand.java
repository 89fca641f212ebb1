package org.bundlemix.cli.internal.commands;

import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Sheet;
import org.bundlemix.flags.internal.SheetFlags;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Classification;
import org.bundlemix.inference.Discriminant;
import org.bundlemix.inference.NearestNeighbours;
import org.bundlemix.report.JsonResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "classify",
        description = "Predict each item's class, given in a column of a sample sheet, from a distance matrix.")
final class ClassifyCommand extends MatrixCommand {
    enum Method {
        NEIGHBOURS,
        DISCRIMINANT
    }

    @Mixin
    private SheetFlags sheet;

    @Option(
            names = "--method",
            paramLabel = "neighbours|discriminant",
            order = 13,
            description =
                    "The classifier: a vote of the nearest neighbours, or a linear discriminant, which also gives class probabilities (default: neighbours).")
    private Method method = Method.NEIGHBOURS;

    @Option(
            names = "--class",
            paramLabel = "COL",
            required = true,
            order = 13,
            description =
                    "The column of the sample sheet that gives each item's class. Where a cell is empty, the class is predicted.")
    private String column;

    @Option(
            names = "--hold-out",
            paramLabel = "COL",
            order = 14,
            description =
                    "A column of the sample sheet, such as subject or plate. In cross-validation, items with the same value in this column are held out together.")
    private @Nullable String holdOut;

    @Option(
            names = "--neighbours",
            paramLabel = "K",
            order = 15,
            description = "The number of nearest neighbours that vote on an item's class (default: 1).")
    private @Nullable Integer neighbours;

    @Override
    Content result(DistanceMatrix distances, ReadOptions options) {
        sheet.add(caller().sheets());
        Sheet classes = sheet.read(
                distances.names(),
                Stream.concat(Stream.of(column), Stream.ofNullable(holdOut)).toList(),
                options);
        DistanceMatrix kept =
                complete(distances, classes, Stream.ofNullable(holdOut).toList());
        Classification found =
                method == Method.NEIGHBOURS ? byNeighbours(classes, kept) : byDiscriminant(classes, kept);
        found.warnings().forEach(terminal()::warn);
        return JsonResults.classify(found, wording());
    }

    private Classification byNeighbours(Sheet classes, DistanceMatrix distances) {
        NearestNeighbours classifier = NearestNeighbours.of(classes, column)
                .withNeighbours(neighbours == null ? 1 : neighbours)
                .withPermutations(permutations);
        return (holdOut == null ? classifier : classifier.withHoldOut(holdOut)).run(distances, seed());
    }

    private Classification byDiscriminant(Sheet classes, DistanceMatrix distances) {
        if (neighbours != null) {
            throw new BadInputException(
                    "--neighbours is for --method neighbours, and does not apply to a discriminant; leave it out");
        }
        Discriminant classifier = Discriminant.of(classes, column).withPermutations(permutations);
        return (holdOut == null ? classifier : classifier.withHoldOut(holdOut)).run(distances, seed());
    }
}
