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

/** Presents the results of a comparison of estimators as readable tables, CSV files, SVG plots and an HTML page. */
public final class ComparisonFiles {
    /**
     * A table of formatted text, meant for a person to read.
     *
     * @param caption the text that explains what the table's numbers are
     * @param rows the header row, followed by the data rows
     */
    public record Table(String caption, List<List<String>> rows) {}

    private ComparisonFiles() {}

    /**
     * Returns a summary table of a comparison of estimators: a header row, then one row for each combination of
     * scenario, sample size and estimator. Each performance measure is given as its mean ± its standard deviation over
     * runs with different random seeds.
     */
    public static List<List<String>> table(Results results) {
        return ComparisonText.means(results);
    }

    /**
     * Returns the results of a comparison of estimators as tables for a person to read. The first is the {@link #table
     * summary table}. If there are several estimators, a table of their paired differences from the estimator named
     * {@code baseline} follows, unless none could be computed. A table of their mean ranks then comes last.
     *
     * @throws BadInputException if {@code baseline} is not the name of one of the estimators
     */
    public static List<Table> tables(Results results, String baseline) {
        return ComparisonText.tables(results, baseline);
    }

    /**
     * Returns the names of the files that a comparison of estimators writes when it uses the built-in performance
     * measures. Pass them to {@link RunOutput#requireFolder} to check the output folder before the comparison starts.
     */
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

    /**
     * Returns the output files of a comparison by file name, like {@link #of(Results, String)} with the first estimator
     * as the baseline. If {@code results} holds no trials (runs of an estimator), the returned map has only {@code
     * runs.csv}, {@code summary.csv} and the plots.
     */
    public static Map<String, Content> of(Results results) {
        return results.trials().isEmpty()
                ? unpaired(results)
                : of(results, results.estimators().get(0));
    }

    /**
     * Returns the output files of a comparison, by file name. The data files are {@code runs.csv}, {@code summary.csv},
     * {@code differences.csv} and {@code ranks.csv}. There is also one SVG plot for each performance measure, and the
     * page {@code comparison.html}. That page's tables are repeated in {@code comparison.md} and {@code
     * comparison.tex}.
     *
     * @param baseline the name of the estimator that the others are tested against
     * @throws BadInputException if {@code baseline} is not the name of one of the estimators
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
