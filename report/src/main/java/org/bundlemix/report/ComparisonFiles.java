package org.bundlemix.report;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Summary;

/** A comparison of estimators as tables to read, as CSV, as plots and as a page. */
public final class ComparisonFiles {
    /**
     * A table to read.
     *
     * @param caption what its numbers are
     * @param rows the header, and then the rows
     */
    public record Table(String caption, List<List<String>> rows) {}

    private static final int MOST_IN_A_NAME = 52;

    private ComparisonFiles() {}

    /** Returns a header, and a row for each summary with each measure as its mean ± its standard deviation. */
    public static List<List<String>> table(Results results) {
        return ComparisonText.means(results);
    }

    /** Returns that table and, for several estimators, their paired differences from a baseline and their mean ranks. */
    public static List<Table> tables(Results results, String baseline) {
        return ComparisonText.tables(results, baseline);
    }

    /** Returns the names of the files of a comparison by the built-in measures, for {@link RunOutput#requireFolder} to check before it starts. */
    public static List<String> names() {
        return Stream.concat(
                        Stream.of(
                                ComparisonTables.RUNS,
                                "summary.csv",
                                "differences.csv",
                                "ranks.csv",
                                "comparison.html",
                                "comparison.md",
                                "comparison.tex"),
                        Stream.of(
                                        Measure.MW2,
                                        Measure.ARI,
                                        Measure.COMPONENTS,
                                        Measure.LIKELIHOOD,
                                        Measure.SECONDS,
                                        Measure.PROCESSOR_SECONDS)
                                .map(measure -> measure.name() + ".svg"))
                .toList();
    }

    /** Returns the {@link #of(Results, String) files} with the first estimator as the baseline. */
    public static Map<String, Content> of(Results results) {
        return results.trials().isEmpty()
                ? unpaired(results)
                : of(results, results.estimators().get(0));
    }

    /**
     * Returns, by name: {@code runs.csv}, {@code summary.csv}, {@code differences.csv} and {@code ranks.csv}; one SVG plot for each measure; the page
     * {@code comparison.html}; and its tables as {@code comparison.md} and {@code comparison.tex}.
     *
     * @throws BadInputException if the baseline is none of the estimators
     */
    public static Map<String, Content> of(Results results, String baseline) {
        Map<String, Content> files = unpaired(results);
        files.put("differences.csv", ComparisonTables.differences(results.differences(baseline)));
        files.put("ranks.csv", ComparisonTables.ranks(results));
        files.put("comparison.html", ComparisonPage.of(results, baseline));
        files.put("comparison.md", out -> out.write(TypesetTables.markdown(tables(results, baseline))));
        files.put("comparison.tex", out -> out.write(TypesetTables.latex(tables(results, baseline))));
        return files;
    }

    private static Map<String, Content> unpaired(Results results) {
        Map<String, Content> files = new TreeMap<>();
        files.put(
                ComparisonTables.RUNS,
                ComparisonTables.runs(results.measures(), results.trials(), List.of(), row -> List.of()));
        files.put("summary.csv", ComparisonTables.summary(results));
        results.measures()
                .forEach(measure ->
                        files.put(measure.name() + ".svg", out -> out.write(plot(results.summaries(), measure))));
        return files;
    }

    /** Returns the ends of the bars of one standard deviation, sorted. */
    static double[] ends(List<Summary> summaries, Measure measure) {
        return summaries.stream()
                .flatMap(summary -> summary.spread(measure).stream())
                .flatMapToDouble(spread ->
                        DoubleStream.of(spread.mean() - spread.deviation(), spread.mean() + spread.deviation()))
                .sorted()
                .toArray();
    }

    /** One row for each scenario and size, with a dot and a bar of one deviation for each estimator. */
    static String plot(List<Summary> summaries, Measure measure) {
        List<String> rows =
                summaries.stream().map(ComparisonFiles::rowName).distinct().toList();
        List<String> estimators =
                summaries.stream().map(Summary::estimator).distinct().toList();
        double[] ends = ends(summaries, measure);
        SortedMap<Double, String> ticks = new TreeMap<>();
        rows.forEach(row -> ticks.put(
                (double) ticks.size(),
                row.length() > MOST_IN_A_NAME ? "\u2026" + row.substring(row.length() - MOST_IN_A_NAME) : row));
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
