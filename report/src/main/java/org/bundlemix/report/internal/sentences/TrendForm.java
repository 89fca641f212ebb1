package org.bundlemix.report.internal.sentences;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.inference.Course;

/**
 * The shape of one measurement's trend in a series with no break. It is classified from the curve that the report
 * draws, so that the words match the figure.
 */
enum TrendForm {
    STRAIGHT("drifts steadily"),
    LEVELLING_OFF("changes gradually and levels off"),
    ACCELERATING("is level at first, and then changes gradually"),
    SIGMOID("passes gradually from one level to another"),
    TURNING("changes gradually and turns back"),
    /** Any other curve, or a trend for which no single measurement changes significantly. */
    GRADUAL("changes gradually");

    /**
     * A quarter of the time span counts as flat if the trend covers less than this fraction of its range there. That is
     * a third of what a straight line would cover.
     */
    private static final double LEVEL_QUARTER = 1.0 / 12;

    /**
     * A trend turns back if it reverses by at least this fraction of its range. It levels off at a break if it then
     * varies by less than this fraction of the preceding change.
     */
    private static final double TURN = 0.25;

    private final String predicate;

    TrendForm(String predicate) {
        this.predicate = predicate;
    }

    /** Returns the verb phrase that describes the trend, such as "drifts steadily". */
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

    /**
     * Returns whether the trend is two straight segments, and the measurement's rise or fall ends at the break between
     * them with no jump.
     */
    static boolean levelsOffAtItsBreak(Course course, double[] values) {
        if (course.shape() != Course.Shape.LINES || course.breaks().size() != 1) {
            return false;
        }
        int at = course.breaks().get(0).index();
        double[] lines = course.fitted(values);
        return range(Arrays.copyOfRange(lines, at - 1, lines.length)) < TURN * Math.abs(lines[at - 1] - lines[0]);
    }

    /**
     * Returns the range of the trend within one quarter of the time span. With fewer than two populations the slope
     * there is unknown, so the result is infinite and the quarter does not count as flat.
     */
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
