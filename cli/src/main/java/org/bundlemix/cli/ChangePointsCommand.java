package org.bundlemix.cli;

import java.nio.file.Path;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.flags.internal.ChangePointFlags;
import org.bundlemix.flags.internal.FileFlags;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.report.JsonResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "changepoints", description = "Find the change points of a series from its distance matrix.")
final class ChangePointsCommand extends Subcommand {
    @Parameters(paramLabel = "MATRIX", description = "A distance matrix as CSV; - is standard input.")
    private Path matrix;

    @Mixin
    private OutFlag out;

    @Mixin
    private ChangePointFlags changePoints;

    @Mixin
    private FileFlags text;

    @Override
    void run() {
        EDivisive search = changePoints.search();
        DistanceMatrix distances = MatrixFile.read(matrix, text.options(terminal()::warn));
        Segmentation segmentation = search.search(distances, seed());
        terminal().warnAll(segmentation.warnings());
        emit(out.file, JsonResults.changePoints(segmentation, Trend.of(distances, segmentation, search), wording()));
    }
}
