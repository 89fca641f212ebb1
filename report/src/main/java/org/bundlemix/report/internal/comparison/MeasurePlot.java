package org.bundlemix.report.internal.comparison;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.Summary;

/** Plots one measure of a comparison, by scenario and estimator. */
public final class MeasurePlot {
    private static final int MAX_NAME_LENGTH = 52;

    private MeasurePlot() {}

    /** Returns, in ascending order, the ends of all error bars: each mean minus and plus one standard deviation. */
    static double[] ends(List<Summary> summaries, Measure measure) {
        return summaries.stream()
                .flatMap(summary -> summary.spread(measure).stream())
                .flatMapToDouble(spread ->
                        DoubleStream.of(spread.mean() - spread.deviation(), spread.mean() + spread.deviation()))
                .sorted()
                .toArray();
    }

    /**
     * Returns the plot as SVG. It has one row for each scenario and sample size, in which each estimator has a dot at
     * its mean and a bar of ± one standard deviation.
     */
    public static String svg(List<Summary> summaries, Measure measure) {
        List<String> rows =
                summaries.stream().map(MeasurePlot::rowName).distinct().toList();
        List<String> estimators =
                summaries.stream().map(Summary::estimator).distinct().toList();
        double[] ends = ends(summaries, measure);
        SortedMap<Double, String> ticks = new TreeMap<>();
        rows.forEach(row -> ticks.put(
                (double) ticks.size(),
                row.length() > MAX_NAME_LENGTH ? "\u2026" + row.substring(row.length() - MAX_NAME_LENGTH) : row));
        Plot plot = new Plot(
                Axis.covering(
                        measure.title() + " (mean and standard deviation)",
                        ends.length == 0 ? 0 : ends[0],
                        ends.length == 0 ? 1 : ends[ends.length - 1]),
                new Axis("Scenario", rows.size() - 0.5, -0.5, ticks),
                Math.max(100, rows.size() * (8 * estimators.size() + 10)));
        IntStream.range(1, rows.size()).forEach(row -> plot.horizontal(row - 0.5, "#e4e4e4", false));
        for (Summary summary : summaries) {
            int e = estimators.indexOf(summary.estimator());
            double y = rows.indexOf(rowName(summary)) + (e + 1.0) / (estimators.size() + 1) - 0.5;
            summary.spread(measure).ifPresent(s -> {
                plot.line(
                        new double[] {s.mean() - s.deviation(), s.mean() + s.deviation()},
                        new double[] {y, y},
                        Palette.category(e),
                        false);
                plot.dot(s.mean(), y, Palette.category(e), estimators.get(e) + ": " + ComparisonText.shown(measure, s));
            });
        }
        IntStream.range(0, estimators.size()).forEach(e -> plot.legend(Palette.category(e), estimators.get(e)));
        return plot.svg(measure.title());
    }

    private static String rowName(Summary summary) {
        return summary.scenario() + ", n = " + summary.size();
    }
}
