package org.bundlemix.report.internal.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Summary;
import org.bundlemix.study.internal.SweepPoint;

/** A measure against each setting that a comparison swept, and against the sample size. */
final class SweepFigures {
    private static final String SIZE = "n";

    /** An axis is logarithmic if its values span at least this ratio. */
    private static final double WIDE = 8;

    /** The summaries that differ in one setting and in their estimator alone. */
    record Sweep(String setting, String others, List<Summary> summaries) {
        double valueOf(Summary summary) {
            return setting.equals(SIZE)
                    ? summary.size()
                    : SweepPoint.of(summary.scenario()).settings().getOrDefault(setting, Double.NaN);
        }

        double[] values() {
            return summaries.stream()
                    .mapToDouble(this::valueOf)
                    .distinct()
                    .sorted()
                    .toArray();
        }
    }

    private SweepFigures() {}

    static List<Sweep> sweeps(Results results) {
        Map<String, Map<String, List<Summary>>> grouped = new LinkedHashMap<>();
        for (Summary summary : results.summaries()) {
            SweepPoint point = SweepPoint.of(summary.scenario());
            Stream.concat(point.settings().keySet().stream(), Stream.of(SIZE))
                    .forEach(setting -> grouped.computeIfAbsent(setting, key -> new LinkedHashMap<>())
                            .computeIfAbsent(
                                    point.without(setting).name()
                                            + (setting.equals(SIZE) ? "" : ", n = " + summary.size()),
                                    key -> new ArrayList<>())
                            .add(summary));
        }
        return grouped.entrySet().stream()
                .flatMap(setting -> setting.getValue().entrySet().stream()
                        .map(others -> new Sweep(setting.getKey(), others.getKey(), others.getValue())))
                .filter(sweep -> sweep.values().length > 1)
                .toList();
    }

    /** Returns a line for each estimator, with a bar of one standard deviation each way, unless none has the measure. */
    static Optional<String> plot(Sweep sweep, Measure measure, List<String> estimators) {
        double[] ends = MeasurePlot.ends(sweep.summaries, measure);
        if (ends.length == 0) {
            return Optional.empty();
        }
        double[] values = sweep.values();
        boolean logarithmic = values[0] > 0 && values[values.length - 1] >= WIDE * values[0];
        DoubleUnaryOperator place = logarithmic ? Math::log : value -> value;
        double first = place.applyAsDouble(values[0]);
        double span = place.applyAsDouble(values[values.length - 1]) - first;
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (double value : values) {
            if (ticks.isEmpty() || place.applyAsDouble(value) > ticks.lastKey() + span / 10) {
                ticks.put(place.applyAsDouble(value), Texts.brief(value));
            }
        }
        Plot plot = new Plot(
                new Axis(
                        sweep.setting + (logarithmic ? " (log scale)" : ""),
                        first - 0.08 * span,
                        first + 1.08 * span,
                        ticks),
                Axis.covering(measure.title(), ends),
                220);
        for (int e = 0; e < estimators.size(); e++) {
            // The estimators stand a little apart, so that their bars do not hide each other.
            double aside = 0.05 * span * ((e + 0.5) / estimators.size() - 0.5);
            draw(
                    plot,
                    sweep,
                    measure,
                    estimators.get(e),
                    Palette.category(e),
                    value -> place.applyAsDouble(value) + aside);
        }
        plot.figure().note("A dot is the mean over the seeds, and a bar one standard deviation each way.");
        return Optional.of(plot.svg(measure.title() + " against " + sweep.setting + ": " + sweep.others));
    }

    /** A line breaks where an estimator lacks the measure, or failed in any trial. */
    private static void draw(
            Plot plot, Sweep sweep, Measure measure, String estimator, String colour, DoubleUnaryOperator place) {
        List<Summary> own = sweep.summaries.stream()
                .filter(summary -> summary.estimator().equals(estimator))
                .sorted(Comparator.comparingDouble(sweep::valueOf))
                .toList();
        double[] last = {};
        for (Summary summary : own) {
            Optional<Summary.Spread> shown =
                    summary.spread(measure).filter(any -> summary.failures().isEmpty());
            if (shown.isEmpty()) {
                last = new double[0];
                continue;
            }
            Summary.Spread spread = shown.get();
            double x = place.applyAsDouble(sweep.valueOf(summary));
            if (last.length > 0) {
                plot.line(new double[] {last[0], x}, new double[] {last[1], spread.mean()}, colour, false);
            }
            plot.line(
                    new double[] {x, x},
                    new double[] {spread.mean() - spread.deviation(), spread.mean() + spread.deviation()},
                    colour,
                    false);
            plot.dot(x, spread.mean(), colour, estimator + ": " + ComparisonText.shown(measure, spread));
            last = new double[] {x, spread.mean()};
        }
        plot.legend(colour, estimator);
    }
}
