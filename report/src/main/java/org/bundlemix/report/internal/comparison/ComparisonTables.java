package org.bundlemix.report.internal.comparison;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.PairedDifference;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Summary;
import org.bundlemix.study.compare.Trial;
import org.bundlemix.study.internal.SweepPoint;

/**
 * Writes the machine-readable CSV tables of a comparison of estimators. A table whose rows name a scenario ends with
 * one column for each setting of the generated scenarios.
 */
public final class ComparisonTables {
    public static final String RUNS = "runs.csv";

    private ComparisonTables() {}

    public static Content runs(
            List<Measure> measures, List<Trial> trials, List<String> moreColumns, IntFunction<List<String>> more) {
        return csv(
                joined(List.of("seed"), measures.stream().map(Measure::name).toList(), List.of("note"), moreColumns),
                IntStream.range(0, trials.size()).mapToObj(row -> {
                    Trial trial = trials.get(row);
                    return joined(
                            key(trial.scenario(), trial.size(), trial.estimator()),
                            List.of(Long.toString(trial.seed())),
                            measures.stream()
                                    .map(measure -> cell(
                                            Optional.ofNullable(trial.values().get(measure))))
                                    .toList(),
                            List.of(trial.note()),
                            more.apply(row));
                }));
    }

    public static Content summary(Results results) {
        List<Measure> measures = results.measures();
        return csv(
                joined(
                        List.of("runs", "failures"),
                        measures.stream()
                                .flatMap(measure -> Stream.of(measure.name() + "Mean", measure.name() + "Sd"))
                                .toList(),
                        List.of("note")),
                results.summaries().stream()
                        .map(summary -> joined(
                                key(summary.scenario(), summary.size(), summary.estimator()),
                                List.of(
                                        Integer.toString(summary.trials().size()),
                                        Integer.toString(summary.failures().size())),
                                measures.stream()
                                        .map(summary::spread)
                                        .flatMap(spread -> Stream.of(
                                                cell(spread.map(Summary.Spread::mean)),
                                                cell(spread.map(Summary.Spread::deviation))))
                                        .toList(),
                                List.of(ComparisonText.remark(summary)))));
    }

    public static Content differences(List<PairedDifference> differences) {
        return csv(
                List.of("baseline", "measure", "pairs", "difference", "lower", "upper", "pValue", "adjustedPValue"),
                differences.stream()
                        .map(each -> joined(
                                key(each.scenario(), each.size(), each.estimator()),
                                List.of(each.baseline(), each.measure().name(), Integer.toString(each.pairs())),
                                DoubleStream.of(
                                                each.mean(),
                                                each.lower(),
                                                each.upper(),
                                                each.pValue(),
                                                each.adjustedPValue())
                                        .mapToObj(Texts::exact)
                                        .toList())));
    }

    public static Content ranks(Results results) {
        List<Measure> ranked = ComparisonText.ranked(results);
        List<Map<String, Double>> ranks =
                ranked.stream().map(results::meanRanks).toList();
        return out -> Csv.write(
                out,
                joined(List.of("estimator"), ranked.stream().map(Measure::name).toList()),
                results.estimators().stream()
                        .map(name -> joined(
                                List.of(Csv.guarded(name)),
                                ranks.stream()
                                        .map(own -> cell(Optional.ofNullable(own.get(name))))
                                        .toList())));
    }

    private static Content csv(List<String> columns, Stream<List<String>> keyedRows) {
        List<List<String>> rows = keyedRows.toList();
        Map<String, SweepPoint> points = new LinkedHashMap<>();
        rows.forEach(row -> points.computeIfAbsent(row.get(0), SweepPoint::of));
        List<String> settings = points.values().stream()
                .flatMap(point -> point.settings().keySet().stream())
                .distinct()
                .filter(setting -> !columns.contains(setting))
                .toList();
        return out -> Csv.write(
                out,
                joined(List.of("scenario", "n", "estimator"), columns, settings),
                rows.stream().map(row -> {
                    Map<String, Double> own =
                            Objects.requireNonNull(points.get(row.get(0))).settings();
                    return joined(
                            row.stream().map(Csv::guarded).toList(),
                            settings.stream()
                                    .map(setting -> cell(Optional.ofNullable(own.get(setting))))
                                    .toList());
                }));
    }

    static List<String> key(String scenario, int size, String estimator) {
        return List.of(scenario, Integer.toString(size), estimator);
    }

    @SafeVarargs
    static List<String> joined(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return all;
    }

    private static String cell(Optional<Double> value) {
        return value.map(Texts::exact).orElse("");
    }
}
