package org.bundlemix.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.report.internal.comparison.ComparisonPage;
import org.bundlemix.report.internal.comparison.ComparisonTables;
import org.bundlemix.report.internal.comparison.ComparisonText;
import org.bundlemix.report.internal.comparison.MeasurePlot;
import org.bundlemix.report.internal.comparison.TypesetTables;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.Results;

/** A comparison of estimators as tables to read, as CSV, as plots and as a page. */
public final class ComparisonFiles {
    /**
     * A table to read.
     *
     * @param caption what its numbers are
     * @param rows the header, and then the rows
     */
    public record Table(String caption, List<List<String>> rows) {}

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
                .forEach(measure -> files.put(
                        measure.name() + ".svg", out -> out.write(MeasurePlot.svg(results.summaries(), measure))));
        return files;
    }
}
