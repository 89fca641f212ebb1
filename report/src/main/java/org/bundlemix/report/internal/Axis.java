package org.bundlemix.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;

/** A labelled range of a chart, with its ticks' text by position. */
public record Axis(String label, double from, double to, SortedMap<Double, String> ticks) {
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

    /** Returns an axis with level i at position i. Each is named as far as there is room, unless that is none to speak of. */
    public static Axis ofLevels(String label, List<String> levels) {
        int room = room(levels);
        SortedMap<Double, String> ticks = new TreeMap<>();
        levels.forEach(level -> ticks.put((double) ticks.size(), Markup.shortened(level, Math.max(2, room))));
        return room < 4 ? ofNames(label, levels) : new Axis(label, -0.5, levels.size() - 0.5, ticks);
    }

    /** Returns whether {@link #ofLevels} has room for the whole of each name. */
    public static boolean namesInFull(List<String> levels) {
        return levels.stream().allMatch(level -> level.length() <= room(levels));
    }

    private static int room(List<String> levels) {
        return 48 / levels.size() - 1;
    }

    /** Returns an axis with item i at position i, of which a few are named. */
    public static Axis ofNames(String label, List<String> names) {
        int longest = Math.min(12, names.stream().mapToInt(String::length).max().orElse(1));
        int least = (names.size() * (longest + 2) + 43) / 44;
        int step = IntStream.of(1, 2, 5, 10, 20, 50, 100, 200, 500)
                .filter(s -> s >= least)
                .findFirst()
                .orElse(least);
        return ofNames(label, names, step);
    }

    /** Returns an axis with each item at its time, of which as many are named as have room. */
    public static Axis ofTimes(String label, List<String> names, double[] times) {
        double span = times[times.length - 1] - times[0];
        double room = span
                * (Math.min(12, names.stream().mapToInt(String::length).max().orElse(1)) + 4)
                / 44;
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (int i = 0; i < times.length; i++) {
            if (ticks.isEmpty() || times[i] >= ticks.lastKey() + room) {
                ticks.put(times[i], Markup.shortened(names.get(i), 12));
            }
        }
        return new Axis(label, times[0] - 0.03 * span, times[times.length - 1] + 0.03 * span, ticks);
    }

    /** Returns the same with every item named. */
    public static Axis ofAllNames(String label, List<String> names) {
        return ofNames(label, names, 1);
    }

    private static Axis ofNames(String label, List<String> names, int step) {
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (int i = 0; i < names.size(); i += step) {
            ticks.put((double) i, Markup.shortened(names.get(i), 12));
        }
        return new Axis(label, -0.5, names.size() - 0.5, ticks);
    }

    public Axis reversed() {
        return new Axis(label, to, from, ticks);
    }

    double fraction(double value) {
        return (value - from) / (to - from);
    }
}
