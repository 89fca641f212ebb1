package org.bundlemix.report.internal.sentences;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.inference.Course;

/** The form of a trend with no break in one measurement. It is read from the curve that the report draws, so the words fit the figure. */
enum TrendForm {
    STRAIGHT("drifts steadily"),
    LEVELLING_OFF("changes gradually and levels off"),
    ACCELERATING("is level at first, and then changes gradually"),
    SIGMOID("passes gradually from one level to another"),
    TURNING("changes gradually and turns back"),
    /** Any other curve, and any trend of which no measurement is known. */
    GRADUAL("changes gradually");

    /** A quarter of the time is level if it holds less than this share of the range, which is a third of what a line would put there. */
    private static final double LEVEL_QUARTER = 1.0 / 12;

    /** A return by so much of the range is a turn, and a stretch that strays by less from where a rise ended has levelled off. */
    private static final double TURN = 0.25;

    private final String predicate;

    TrendForm(String predicate) {
        this.predicate = predicate;
    }

    /** Returns what the series does, to follow its name. */
    String predicate() {
        return predicate;
    }

    static TrendForm of(Course course, double[] values) {
        double[] trend = course.trend(values);
        if (Arrays.equals(trend, course.fitted(values))) {
            return STRAIGHT;
        }
        double range = range(trend);
        if (Math.abs(trend[trend.length - 1] - trend[0]) <= (1 - TURN) * range) {
            return TURNING;
        }
        boolean startsLevel = rangeInQuarter(course.times(), trend, 0) < LEVEL_QUARTER * range;
        boolean endsLevel = rangeInQuarter(course.times(), trend, 3) < LEVEL_QUARTER * range;
        return startsLevel ? (endsLevel ? SIGMOID : ACCELERATING) : endsLevel ? LEVELLING_OFF : GRADUAL;
    }

    /** Returns whether the one break between two lines is where a measurement's rise or fall ends, with no jump. */
    static boolean levelsOffAtItsBreak(Course course, double[] values) {
        if (course.shape() != Course.Shape.LINES || course.breaks().size() != 1) {
            return false;
        }
        int at = course.breaks().get(0).index();
        double[] lines = course.fitted(values);
        return range(Arrays.copyOfRange(lines, at - 1, lines.length)) < TURN * Math.abs(lines[at - 1] - lines[0]);
    }

    /** A quarter that holds one population alone shows nothing of its slope, and so is not level. */
    private static double rangeInQuarter(List<Double> times, double[] trend, int quarter) {
        double length = times.get(times.size() - 1) / 4;
        double[] within = IntStream.range(0, trend.length)
                .filter(t -> times.get(t) >= quarter * length && times.get(t) <= (quarter + 1) * length)
                .mapToDouble(t -> trend[t])
                .toArray();
        return within.length < 2 ? Double.POSITIVE_INFINITY : range(within);
    }

    private static double range(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return all.getMax() - all.getMin();
    }
}
