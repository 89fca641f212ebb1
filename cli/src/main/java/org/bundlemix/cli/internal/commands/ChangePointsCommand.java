package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.cli.internal.terminal.Terminal;
import org.bundlemix.flags.internal.ChangePointFlags;
import org.bundlemix.flags.internal.FileFlags;
import org.bundlemix.flags.internal.TrendFlags;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.report.JsonResults;
import org.bundlemix.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "changepoints",
        description = "Find the trend and the change points of a series from its distance matrix.")
final class ChangePointsCommand extends Subcommand {
    @Parameters(
            paramLabel = "MATRIX",
            description = "The CSV file of the distance matrix. Give - to read standard input.")
    private Path matrix;

    @Mixin
    private OutFlag out;

    @Mixin
    private TrendFlags description;

    @Mixin
    private ChangePointFlags changePoints;

    @Mixin
    private FileFlags text;

    @Override
    void run() {
        EDivisive search = changePoints.search();
        DistanceMatrix distances = distances(matrix, text.options(terminal()::warn));
        Course course = description
                .search()
                .withPermutations(search.permutations())
                .withSignificance(search.significance())
                .run(distances, seed());
        Segmentation segmentation = search.search(distances, seed());
        course.messages().forEach(terminal()::warn);
        segmentation.messages().forEach(terminal()::warn);
        terminal().note(Terminal.printable(Report.finding(course, distances.names(), search.significance())));
        emit(
                out.file,
                JsonResults.changePoints(course, segmentation, Trend.of(distances, segmentation, search), wording()));
    }
}
