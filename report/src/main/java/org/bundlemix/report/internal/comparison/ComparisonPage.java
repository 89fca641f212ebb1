package org.bundlemix.report.internal.comparison;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.Content;
import org.bundlemix.report.ComparisonFiles;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.report.internal.drawing.Markup;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.page.Templates;
import org.bundlemix.report.internal.sentences.Sentences;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.PairedDifference;
import org.bundlemix.study.compare.Results;

/** Renders a comparison of estimators as one self-contained HTML page. */
public final class ComparisonPage {
    private ComparisonPage() {}

    public static Content of(Results results, String baseline) {
        return out -> {
            List<ComparisonFiles.Table> tables = ComparisonText.tables(results, baseline);
            Templates.fill(
                    "comparison.html",
                    Map.of(
                            "style", Templates.resource("report.css"),
                            "finding", Markup.escaped(headline(results, baseline)),
                            "figures", Html.namingFigures().apply(figures(results)),
                            "tables", tables.stream().map(ComparisonPage::table).collect(Collectors.joining()),
                            "source",
                                    Html.folded("As Markdown", Html.text("pre", TypesetTables.markdown(tables)))
                                            + Html.folded("As LaTeX", Html.text("pre", TypesetTables.latex(tables))),
                            "version", Markup.escaped(ResultFiles.version()),
                            "script", Templates.resource("figures.js")),
                    out);
        };
    }

    /**
     * Returns the headline, which says in how many cases each estimator's MW2 to the true mixture is significantly
     * smaller or larger than the baseline's.
     */
    private static String headline(Results results, String baseline) {
        Map<String, List<PairedDifference>> byEstimator = results.differences(baseline).stream()
                .filter(each -> each.measure().equals(Measure.MW2))
                .collect(Collectors.groupingBy(PairedDifference::estimator, LinkedHashMap::new, Collectors.toList()));
        if (byEstimator.isEmpty()) {
            return Texts.counted(results.estimators().size(), "estimator") + " in "
                    + Texts.counted(results.trials().size(), "trial") + ", with no paired test.";
        }
        Map<Boolean, List<String>> differ = byEstimator.keySet().stream()
                .collect(Collectors.partitioningBy(name -> count(byEstimator.getOrDefault(name, List.of()), -1)
                                + count(byEstimator.getOrDefault(name, List.of()), 1)
                        > 0));
        List<String> notSignificant = differ.getOrDefault(false, List.of());
        return Stream.concat(
                        differ.getOrDefault(true, List.of()).stream()
                                .map(name -> tally(name, byEstimator.getOrDefault(name, List.of()))),
                        notSignificant.isEmpty()
                                ? Stream.empty()
                                : Stream.of("no significant difference is shown for "
                                        + Sentences.listed(notSignificant, "or", "estimators")))
                .collect(Collectors.joining("; ", "Beside " + baseline + ", by MW2: ", "."));
    }

    private static String tally(String name, List<PairedDifference> differences) {
        long nearer = count(differences, -1);
        long farther = count(differences, 1);
        String cases = " of " + Texts.counted(differences.size(), "case");
        return name + " is significantly "
                + (nearer == 0
                        ? "farther from the truth in " + farther + cases
                        : "nearer the truth in " + nearer + cases + (farther == 0 ? "" : " and farther in " + farther));
    }

    private static long count(List<PairedDifference> differences, int sign) {
        return differences.stream()
                .filter(each -> each.adjustedPValue() <= ComparisonText.LEVEL && sign * each.mean() > 0)
                .count();
    }

    private static String figures(Results results) {
        List<Measure> measures = results.measures().stream()
                .filter(measure -> !measure.equals(Measure.SECONDS))
                .toList();
        List<SweepFigures.Sweep> sweeps = SweepFigures.sweeps(results);
        StringBuilder figures = new StringBuilder();
        for (SweepFigures.Sweep sweep : sweeps) {
            figures.append(Html.text("h2", "Results by " + sweep.setting() + ": " + sweep.others()))
                    .append(Html.figures(measures.stream()
                            .flatMap(
                                    measure -> SweepFigures.plot(sweep, measure, results.estimators()).stream()
                                            .map(
                                                    svg -> Html.figure(
                                                            "sweep",
                                                            measure.name() + " by " + sweep.setting() + " "
                                                                    + sweep.others(),
                                                            svg,
                                                            caption(measure)
                                                                    + " A point is omitted if any run of that estimator failed at that setting.")))
                            .collect(Collectors.joining())));
        }
        if (sweeps.stream()
                        .flatMap(sweep -> sweep.summaries().stream())
                        .distinct()
                        .count()
                < results.summaries().size()) {
            figures.append(Html.text("h2", "By scenario"))
                    .append(Html.figures(measures.stream()
                            .map(measure -> Html.figure(
                                    measure.name(), MeasurePlot.svg(results.summaries(), measure), caption(measure)))
                            .collect(Collectors.joining())));
        }
        return figures.toString();
    }

    private static String caption(Measure measure) {
        return "The mean over the random seeds, ± one standard deviation."
                + switch (measure.goal()) {
                    case LOW -> " Lower is better.";
                    case HIGH -> " Higher is better.";
                    case NONE -> "";
                };
    }

    private static String table(ComparisonFiles.Table table) {
        List<List<String>> rows = TypesetTables.withoutEmptyColumn(table.rows());
        return Html.text("p", table.caption())
                + Html.table(rows.get(0), rows.stream().skip(1).map(row -> row));
    }
}
