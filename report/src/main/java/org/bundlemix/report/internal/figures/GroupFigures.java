package org.bundlemix.report.internal.figures;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.Dendrogram;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.report.internal.sentences.TermWords;
import org.bundlemix.study.Analysis;

/** Draws the figures for populations in groups, each as a complete SVG document. */
public final class GroupFigures {
    /**
     * The maximum number of populations in a dendrogram. A larger one would be slow and unreadable, so the populations
     * are then only sorted by group.
     */
    private static final int MAX_IN_TREE = 300;

    private GroupFigures() {}

    /**
     * Returns the factor to group the populations by: the highest-ranked term of the design that is a single factor, if
     * there is one.
     */
    public static Optional<String> groupColumn(Analysis analysis) {
        return analysis.findings()
                .filter(findings -> analysis.groups().isPresent())
                .flatMap(findings -> new TermWords(findings, analysis)
                        .ranked().stream()
                                .map(TermFinding::term)
                                .filter(name -> sheet(analysis).columns().contains(name)
                                        && sheet(analysis).isFactor(name))
                                .findFirst());
    }

    private static boolean hasTree(Analysis analysis) {
        return analysis.distances().size() <= MAX_IN_TREE;
    }

    public static String heatMap(Analysis analysis) {
        int n = analysis.distances().size();
        List<String> groups = groupColumn(analysis)
                .map(column -> sheet(analysis).cells(column))
                .orElse(Collections.nCopies(n, ""));
        String column = groupColumn(analysis).orElse("");
        List<String> levels = column.isEmpty() ? List.of("") : LevelColours.levels(sheet(analysis), column);
        LevelColours colours = LevelColours.of(analysis);
        Dendrogram tree = hasTree(analysis)
                ? Dendrogram.of(analysis.distances(), Collections.nCopies(n, ""))
                : new Dendrogram(
                        Arrays.stream(Indices.sortedBy(n, p -> levels.indexOf(groups.get(p))))
                                .boxed()
                                .toList(),
                        List.of());
        int[] order = tree.order().stream().mapToInt(Integer::intValue).toArray();
        Plot chart = DistanceCharts.heatMap(analysis, analysis.distances().select(order));
        for (int position = 0; position < n && levels.size() > 1; position++) {
            chart.above(position, colours.of(column, groups.get(order[position])));
        }
        draw(tree, order, chart);
        if (levels.size() > 1) {
            levels.forEach(level -> chart.legend(colours.of(column, level), level));
        }
        chart.figure().note(tree.joins().isEmpty() ? "" : "The dendrogram uses average linkage.");
        return chart.svg(DistanceCharts.titleOfDistances(analysis));
    }

    private static void draw(Dendrogram tree, int[] order, Plot chart) {
        int n = order.length;
        double[] positions = new double[n + tree.joins().size()];
        double[] heights = new double[positions.length];
        IntStream.range(0, n).forEach(position -> positions[order[position]] = position);
        double tallest = Math.max(
                tree.joins().stream().mapToDouble(Dendrogram.Join::height).max().orElse(0), Double.MIN_NORMAL);
        for (int j = 0; j < tree.joins().size(); j++) {
            Dendrogram.Join join = tree.joins().get(j);
            positions[n + j] = (positions[join.first()] + positions[join.second()]) / 2;
            heights[n + j] = join.height() / tallest;
            chart.bracket(
                    positions[join.first()],
                    heights[join.first()],
                    positions[join.second()],
                    heights[join.second()],
                    heights[n + j]);
        }
    }

    public static String embedding(Analysis analysis, String column) {
        return coloured(analysis, sheet(analysis), column, colour -> DistanceCharts.embedding(analysis, colour))
                .svg(DistanceCharts.EMBEDDING + ", coloured by " + column);
    }

    /**
     * Returns a plot of a sheet's rows, coloured by {@code column}, with a legend or a colour bar. A row with no value
     * in that column is grey.
     */
    public static Plot coloured(
            Analysis analysis, Sheet sheet, String column, Function<IntFunction<String>, Plot> plot) {
        List<String> cells = sheet.cells(column);
        List<String> levels = LevelColours.levels(sheet, column);
        if (sheet.isFactor(column) || levels.size() < 2) {
            LevelColours colours = LevelColours.of(analysis);
            Plot chart = plot.apply(row -> colours.of(column, cells.get(row)));
            levels.forEach(level -> chart.legend(colours.of(column, level), level));
            return chart;
        }
        DoubleSummaryStatistics range =
                levels.stream().mapToDouble(Double::parseDouble).summaryStatistics();
        Plot chart = plot.apply(row -> cells.get(row).isEmpty()
                ? Palette.GREY
                : Palette.ramp(
                        (Double.parseDouble(cells.get(row)) - range.getMin()) / (range.getMax() - range.getMin())));
        chart.colourBar(column, range.getMin(), range.getMax());
        return chart;
    }

    private static Sheet sheet(Analysis analysis) {
        return analysis.groups().orElseThrow().design().sheet();
    }
}
