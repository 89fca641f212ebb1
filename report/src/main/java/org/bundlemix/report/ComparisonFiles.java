package org.bundlemix.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Summary;
import org.bundlemix.study.compare.Trial;

/** A comparison of estimators as a table to read, as CSV and as plots. */
public final class ComparisonFiles {
    private static final Map<Measure, String> SHORT_TITLES = Map.of(
            Measure.MW2, "MW2", Measure.ARI, "ARI", Measure.COMPONENTS, "K", Measure.LIKELIHOOD, "Log-likelihood");
    private static final Map<Measure, Integer> DECIMALS =
            Map.of(Measure.ARI, 2, Measure.COMPONENTS, 1, Measure.LIKELIHOOD, 2, Measure.SECONDS, 2);
    private static final int USUAL_DECIMALS = 3;

    private ComparisonFiles() {}

    /** Returns a header, and a row for each summary with each measure as its mean ± its standard deviation. */
    public static List<List<String>> table(Results results) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(
                List.of("Scenario", "n", "Estimator"),
                results.measures().stream().map(measure -> SHORT_TITLES.getOrDefault(measure, measure.title())),
                ""));
        for (Summary summary : results.summaries()) {
            Stream<String> spreads = results.measures().stream()
                    .map(measure -> summary.spread(measure)
                            .map(spread -> shown(measure, spread))
                            .orElse("-"));
            rows.add(row(key(summary), spreads, remark(summary)));
        }
        return rows;
    }

    /** Returns the names of the files of a comparison by the built-in measures, for {@link RunOutput#requireFolder} to check before it starts. */
    public static List<String> names() {
        return Stream.concat(
                        Stream.of("runs.csv", "summary.csv"),
                        Stream.of(Measure.MW2, Measure.ARI, Measure.COMPONENTS, Measure.LIKELIHOOD, Measure.SECONDS)
                                .map(measure -> measure.name() + ".svg"))
                .toList();
    }

    /** Returns {@code runs.csv}, {@code summary.csv} and one SVG plot for each measure, by name. */
    public static Map<String, Content> of(Results results) {
        List<Measure> measures = results.measures();
        Map<String, Content> files = new TreeMap<>();
        files.put(
                "runs.csv",
                csv(
                        Stream.concat(Stream.of("seed"), measures.stream().map(Measure::name)),
                        results.trials().stream()
                                .map(trial -> runRow(trial, measures))
                                .toList()));
        files.put(
                "summary.csv",
                csv(
                        Stream.concat(
                                Stream.of("runs", "failures"),
                                measures.stream().flatMap(m -> Stream.of(m.name() + "Mean", m.name() + "Sd"))),
                        results.summaries().stream()
                                .map(summary -> summaryRow(summary, measures))
                                .toList()));
        measures.forEach(measure ->
                files.put(measure.name() + ".svg", out -> out.write(plot(results.summaries(), measure))));
        return files;
    }

    private static Content csv(Stream<String> columns, List<List<String>> rows) {
        List<String> header = row(List.of("scenario", "n", "estimator"), columns, "note");
        return out -> Csv.write(
                out,
                header,
                rows.stream().map(row -> row.stream().map(Csv::guarded).toList()));
    }

    private static List<String> runRow(Trial trial, List<Measure> measures) {
        return row(
                List.of(
                        trial.scenario(),
                        Integer.toString(trial.size()),
                        trial.estimator(),
                        Long.toString(trial.seed())),
                measures.stream()
                        .map(measure -> cell(Optional.ofNullable(trial.values().get(measure)))),
                trial.note());
    }

    private static List<String> summaryRow(Summary summary, List<Measure> measures) {
        Stream<String> counts =
                Stream.of(summary.trials().size(), summary.failures().size()).map(String::valueOf);
        Stream<String> spreads = measures.stream()
                .map(summary::spread)
                .flatMap(spread ->
                        Stream.of(cell(spread.map(Summary.Spread::mean)), cell(spread.map(Summary.Spread::deviation))));
        return row(key(summary), Stream.concat(counts, spreads), remark(summary));
    }

    /** One row for each scenario and size, with a dot and a bar of one deviation for each estimator. */
    private static String plot(List<Summary> summaries, Measure measure) {
        List<String> rows =
                summaries.stream().map(ComparisonFiles::rowName).distinct().toList();
        List<String> estimators =
                summaries.stream().map(Summary::estimator).distinct().toList();
        double[] ends = summaries.stream()
                .flatMap(summary -> summary.spread(measure).stream())
                .flatMapToDouble(spread ->
                        DoubleStream.of(spread.mean() - spread.deviation(), spread.mean() + spread.deviation()))
                .sorted()
                .toArray();
        SortedMap<Double, String> ticks = new TreeMap<>();
        rows.forEach(row -> ticks.put((double) ticks.size(), row));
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
                plot.dot(s.mean(), y, Palette.category(e), estimators.get(e) + ": " + shown(measure, s));
            });
        }
        IntStream.range(0, estimators.size()).forEach(e -> plot.legend(Palette.category(e), estimators.get(e)));
        return plot.svg(measure.title());
    }

    private static String rowName(Summary summary) {
        return Markup.shortened(summary.scenario(), 40) + ", n = " + summary.size();
    }

    private static String remark(Summary summary) {
        boolean failed = !summary.failures().isEmpty();
        List<Trial> odd = failed
                ? summary.failures()
                : summary.trials().stream()
                        .filter(trial -> !trial.note().isEmpty())
                        .toList();
        return odd.isEmpty()
                ? ""
                : odd.size() + " of " + summary.trials().size() + (failed ? " " : " warned: ")
                        + odd.get(0).note();
    }

    private static String shown(Measure measure, Summary.Spread spread) {
        String number = "%." + DECIMALS.getOrDefault(measure, USUAL_DECIMALS) + "f";
        return String.format(Locale.ROOT, number + " ± " + number, spread.mean(), spread.deviation());
    }

    private static List<String> key(Summary summary) {
        return List.of(summary.scenario(), Integer.toString(summary.size()), summary.estimator());
    }

    private static List<String> row(List<String> key, Stream<String> middle, String note) {
        return Stream.of(key.stream(), middle, Stream.of(note))
                .flatMap(part -> part)
                .toList();
    }

    private static String cell(Optional<Double> value) {
        return value.map(Texts::exact).orElse("");
    }
}
