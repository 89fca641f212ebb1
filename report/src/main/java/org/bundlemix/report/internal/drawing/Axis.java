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
 * A labelled range of a chart, with its ticks' text by position.
 *
 * @param kind how values are placed along it
 */
public record Axis(String label, double from, double to, SortedMap<Double, String> ticks, Kind kind) {
    /** How values are placed. */
    public enum Kind {
        LINEAR,
        LOGARITHMIC,
        /** Each tick must be named, since its place says nothing. */
        LEVELS
    }

    /** Ratios are drawn on a logarithmic axis if they span this factor. */
    private static final double WIDE = 20;
    /** The axis grows to name so many levels. Of more, it names some. */
    private static final int MOST_LEVELS = 80;

    public Axis(String label, double from, double to, SortedMap<Double, String> ticks) {
        this(label, from, to, ticks, Kind.LINEAR);
    }
    /** Returns an axis that covers a range with a margin, and has round ticks. */
    public static Axis covering(String label, double least, double most) {
        double span = most - least > 1e-9 * Math.abs(most) ? most - least : Math.max(Math.abs(most), 1e-9);
        double from = least - 0.06 * span;
        double to = most + 0.06 * span;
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

    /** Returns an axis that covers some values. */
    public static Axis covering(String label, double[] values) {
        return covering(
                label,
                Arrays.stream(values).min().orElse(0),
                Arrays.stream(values).max().orElse(0));
    }

    /** Returns an axis that covers some positive values, and is logarithmic if they are far apart. */
    public static Axis ofRatios(String label, double[] values) {
        Axis powers = covering(label, Arrays.stream(values).map(Math::log10).toArray());
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        if (!(range.getMax() >= WIDE * range.getMin() && range.getMin() > 1e-300)) {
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

    /** Returns an axis of angles that may run on past a full turn. Its ticks are round numbers within the turn that starts from a least angle. */
    public static Axis ofAngles(String label, double[] values, double least, double turn) {
        Axis plain = covering(label, values);
        double span = plain.to - plain.from;
        if (span > 2.5 * turn) {
            return plain;
        }
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (double start = least + turn * Math.floor((plain.from - least) / turn); start <= plain.to; start += turn) {
            double shift = start - least;
            (turn == 360 && span > turn / 2
                            ? Stream.iterate(least, angle -> angle + 90).limit(4)
                            : covering(
                                    label,
                                    Arrays.stream(values)
                                            .map(value -> value - shift)
                                            .toArray())
                                    .ticks
                                    .keySet()
                                    .stream())
                    .filter(angle -> angle >= least
                            && angle < least + turn
                            && angle + shift >= plain.from
                            && angle + shift <= plain.to)
                    .forEach(angle -> ticks.put(angle + shift, Texts.rounded(angle, 10)));
        }
        return new Axis(label, plain.from, plain.to, ticks);
    }

    /** Returns an axis with level i at position i. A name may have several lines. */
    public static Axis ofLevels(String label, List<String> levels) {
        return new Axis(
                label,
                -0.5,
                levels.size() - 0.5,
                ticks(levels, (levels.size() + MOST_LEVELS - 1) / MOST_LEVELS),
                Kind.LEVELS);
    }

    /** Returns an axis with item i of a series at position i, of which a few are named. */
    public static Axis ofNames(String label, List<String> names) {
        int least = (int) Math.ceil(names.size() * share(names));
        int step = IntStream.of(1, 2, 5, 10, 20, 50, 100, 200, 500)
                .filter(s -> s >= least)
                .findFirst()
                .orElse(least);
        return new Axis(label, -0.5, names.size() - 0.5, ticks(names, step));
    }

    /** Returns an axis with each item at its time, of which as many are named as have room. */
    public static Axis ofTimes(String label, List<String> names, double[] times) {
        double span = times[times.length - 1] - times[0];
        double room = span * share(names);
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (int i = 0; i < times.length; i++) {
            if (ticks.isEmpty() || times[i] >= ticks.lastKey() + room) {
                ticks.put(times[i], Markup.shortened(names.get(i), Figure.LONGEST_NAME));
            }
        }
        return new Axis(label, times[0] - 0.03 * span, times[times.length - 1] + 0.03 * span, ticks);
    }

    /** Returns the share of an axis that one name and its gap take. */
    private static double share(List<String> names) {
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

    /** Returns how far along the axis a value lies, from 0 to 1. */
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

    /** Returns the pixels that its names need. */
    double leastLength() {
        return areLevels() ? Text.LINE * ticks.size() : 0;
    }
}
