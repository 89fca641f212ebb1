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

/** Plots a measure against each setting that a comparison varied, and against the sample size. */
final class SweepFigures {
    private static final String SIZE = "n";

    /** The x axis is logarithmic if its largest value is at least this many times its smallest. */
    private static final double MIN_RATIO_FOR_LOG_SCALE = 8;

    /**
     * The summaries that differ only in the value of {@code setting} and in their estimator. The text {@code others}
     * names the scenario and the settings that are held fixed.
     */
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

    /**
     * Returns an SVG plot with a line for each estimator and bars of ± one standard deviation, or nothing if no
     * estimator has a value of the measure.
     */
    static Optional<String> plot(Sweep sweep, Measure measure, List<String> estimators) {
        double[] ends = MeasurePlot.ends(sweep.summaries, measure);
        if (ends.length == 0) {
            return Optional.empty();
        }
        double[] values = sweep.values();
        boolean logarithmic = values[0] > 0 && values[values.length - 1] >= MIN_RATIO_FOR_LOG_SCALE * values[0];
        DoubleUnaryOperator position = logarithmic ? Math::log : value -> value;
        double first = position.applyAsDouble(values[0]);
        double span = position.applyAsDouble(values[values.length - 1]) - first;
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (double value : values) {
            if (ticks.isEmpty() || position.applyAsDouble(value) > ticks.lastKey() + span / 10) {
                ticks.put(position.applyAsDouble(value), Texts.brief(value));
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
            // Each estimator is shifted a little along x, so that the bars do not hide each other.
            double shift = 0.05 * span * ((e + 0.5) / estimators.size() - 0.5);
            draw(
                    plot,
                    sweep,
                    measure,
                    estimators.get(e),
                    Palette.category(e),
                    value -> position.applyAsDouble(value) + shift);
        }
        plot.figure().note("A dot is the mean over the seeds, and a bar is ± one standard deviation.");
        return Optional.of(plot.svg(measure.title() + " against " + sweep.setting + ": " + sweep.others));
    }

    /**
     * Draws one estimator's line. The line has a gap wherever the estimator has no value of the measure, or failed in
     * any trial.
     */
    private static void draw(
            Plot plot, Sweep sweep, Measure measure, String estimator, String colour, DoubleUnaryOperator position) {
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
            double x = position.applyAsDouble(sweep.valueOf(summary));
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
