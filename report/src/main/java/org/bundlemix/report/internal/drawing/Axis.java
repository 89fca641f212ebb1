package org.bundlemix.report.internal.drawing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;

/**
 * One axis of a chart.
 *
 * @param ticks the text of each tick, by its value on the axis
 * @param kind how values map to positions along the axis
 */
public record Axis(String label, double from, double to, SortedMap<Double, String> ticks, Kind kind) {
    /** How values map to positions along an axis. */
    public enum Kind {
        LINEAR,
        LOGARITHMIC,
        /**
         * Categories at whole-number positions. Every tick needs its label, since a category cannot be inferred from
         * its position.
         */
        LEVELS
    }

    /** A ratio-scale axis is logarithmic if its largest value is at least this many times its smallest. */
    private static final double MIN_RATIO_FOR_LOG_SCALE = 20;
    /** An axis of levels grows to label up to this many. If there are more, it labels an evenly spaced subset. */
    private static final int MAX_LEVELS = 80;

    public Axis(String label, double from, double to, SortedMap<Double, String> ticks) {
        this(label, from, to, ticks, Kind.LINEAR);
    }
    /**
     * Returns a linear axis that covers the range from {@code min} to {@code max} with a margin, and has ticks at round
     * numbers.
     */
    public static Axis covering(String label, double min, double max) {
        double span = max - min > 1e-9 * Math.abs(max) ? max - min : Math.max(Math.abs(max), 1e-9);
        double from = min - 0.06 * span;
        double to = max + 0.06 * span;
        double power = Math.pow(10, Math.floor(Math.log10((to - from) / 6)));
        double step = DoubleStream.of(1, 2, 5)
                .map(m -> m * power)
                .filter(s -> (to - from) / s <= 7)
                .findFirst()
                .orElse(10 * power);
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (long k = (long) Math.ceil(from / step); (double) k * step <= to; k++) {
            ticks.put((double) k * step, Texts.rounded((double) k * step, 10));
        }
        return new Axis(label, from, to, ticks);
    }

    /** Returns a linear axis that covers all of {@code values}. */
    public static Axis covering(String label, double[] values) {
        return covering(
                label,
                Arrays.stream(values).min().orElse(0),
                Arrays.stream(values).max().orElse(0));
    }

    /**
     * Returns an axis that covers positive values. It is logarithmic if the values span a large ratio, and otherwise
     * linear.
     */
    public static Axis ofRatios(String label, double[] values) {
        Axis powers = covering(label, Arrays.stream(values).map(Math::log10).toArray());
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        if (!(range.getMax() >= MIN_RATIO_FOR_LOG_SCALE * range.getMin() && range.getMin() > 1e-300)) {
            return covering(label, values);
        }
        double decades = powers.to - powers.from;
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (double power = Math.floor(powers.from); power <= powers.to; power += Math.ceil(decades / 7)) {
            for (int multiple : decades < 3 ? new int[] {1, 3} : new int[] {1}) {
                double at = power + Math.log10(multiple);
                if (at >= powers.from && at <= powers.to) {
                    ticks.put(Math.pow(10, at), Texts.rounded(Math.pow(10, at), 3));
                }
            }
        }
        return new Axis(
                label + " (log scale)", Math.pow(10, powers.from), Math.pow(10, powers.to), ticks, Kind.LOGARITHMIC);
    }

    /**
     * Returns an axis for angles that may extend beyond one full turn. Its ticks are labelled with round angles from
     * {@code min} up to {@code min + turn}, where {@code turn} is a full turn in the angles' unit.
     */
    public static Axis ofAngles(String label, double[] values, double min, double turn) {
        Axis plain = covering(label, values);
        double span = plain.to - plain.from;
        if (span > 2.5 * turn) {
            return plain;
        }
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (double start = min + turn * Math.floor((plain.from - min) / turn); start <= plain.to; start += turn) {
            double shift = start - min;
            (turn == 360 && span > turn / 2
                            ? Stream.iterate(min, angle -> angle + 90).limit(4)
                            : covering(
                                    label,
                                    Arrays.stream(values)
                                            .map(value -> value - shift)
                                            .toArray())
                                    .ticks
                                    .keySet()
                                    .stream())
                    .filter(angle -> angle >= min
                            && angle < min + turn
                            && angle + shift >= plain.from
                            && angle + shift <= plain.to)
                    .forEach(angle -> ticks.put(angle + shift, Texts.rounded(angle, 10)));
        }
        return new Axis(label, plain.from, plain.to, ticks);
    }

    /** Returns a categorical axis with level i at position i. A level's name may have several lines. */
    public static Axis ofLevels(String label, List<String> levels) {
        return new Axis(
                label,
                -0.5,
                levels.size() - 0.5,
                ticks(levels, (levels.size() + MAX_LEVELS - 1) / MAX_LEVELS),
                Kind.LEVELS);
    }

    /** Returns an axis with item i of a series at position i. Only an evenly spaced subset of the items is labelled. */
    public static Axis ofNames(String label, List<String> names) {
        int minStep = (int) Math.ceil(names.size() * labelFraction(names));
        int step = IntStream.of(1, 2, 5, 10, 20, 50, 100, 200, 500)
                .filter(s -> s >= minStep)
                .findFirst()
                .orElse(minStep);
        return new Axis(label, -0.5, names.size() - 0.5, ticks(names, step));
    }

    /** Returns an axis with each item of a series at its time. As many items are labelled as there is room for. */
    public static Axis ofTimes(String label, List<String> names, double[] times) {
        double span = times[times.length - 1] - times[0];
        double room = span * labelFraction(names);
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (int i = 0; i < times.length; i++) {
            if (ticks.isEmpty() || times[i] >= ticks.lastKey() + room) {
                ticks.put(times[i], Markup.shortened(names.get(i), Figure.LONGEST_NAME));
            }
        }
        return new Axis(label, times[0] - 0.03 * span, times[times.length - 1] + 0.03 * span, ticks);
    }

    /** Returns the fraction of the axis length that the widest name needs, including the gap to the next. */
    private static double labelFraction(List<String> names) {
        return (names.stream()
                                .mapToDouble(name -> Text.width(name, false))
                                .max()
                                .orElse(0)
                        + 20)
                / 280;
    }

    private static SortedMap<Double, String> ticks(List<String> names, int step) {
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (int i = 0; i < names.size(); i += step) {
            ticks.put((double) i, Markup.shortened(names.get(i), Figure.LONGEST_NAME));
        }
        return ticks;
    }

    public Axis reversed() {
        return new Axis(label, to, from, ticks, kind);
    }

    /** Returns the position of a value along the axis, as a fraction from 0 to 1. */
    public double fraction(double value) {
        return kind == Kind.LOGARITHMIC ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
    }

    boolean areLevels() {
        return kind == Kind.LEVELS;
    }

    double widestTick() {
        return ticks.values().stream()
                .mapToDouble(name -> Text.width(name, false))
                .max()
                .orElse(0);
    }

    /** Returns the minimum length in pixels that the axis needs for its labels. */
    double minLength() {
        return areLevels() ? Text.LINE * ticks.size() : 0;
    }
}
