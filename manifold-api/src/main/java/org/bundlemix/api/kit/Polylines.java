package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Polyline;

/** Measures and moves the lines of a {@link Picture}. */
public final class Polylines {
    private Polylines() {}

    /** Returns a line scaled about the origin, and then shifted. */
    public static Polyline moved(Polyline line, double scale, double x, double y) {
        double[] z = line.vertices();
        Arrays.setAll(z, i -> scale * z[i] + (i % 2 == 0 ? x : y));
        return line.isClosed() ? Polyline.closed(z) : Polyline.open(z);
    }

    /** Returns the range of x, for axis 0, or of y. */
    public static DoubleSummaryStatistics range(List<Polyline> lines, int axis) {
        return lines.stream()
                .map(Polyline::vertices)
                .flatMapToDouble(z -> IntStream.range(0, z.length / 2).mapToDouble(i -> z[2 * i + axis]))
                .summaryStatistics();
    }

    /** Returns the length of that range. */
    public static double span(List<Polyline> lines, int axis) {
        DoubleSummaryStatistics range = range(lines, axis);
        return range.getMax() - range.getMin();
    }

    /** Returns the longer of the two ranges. */
    public static double extent(List<Polyline> lines) {
        return Math.max(span(lines, 0), span(lines, 1));
    }

    /** Returns lines scaled and shifted to fill a square of some side about the origin. */
    public static List<Polyline> fitted(List<Polyline> lines, double side) {
        double longest = extent(lines);
        double scale = longest > 0 ? side / longest : 1;
        double x = -scale * (range(lines, 0).getMin() + span(lines, 0) / 2);
        double y = -scale * (range(lines, 1).getMin() + span(lines, 1) / 2);
        return lines.stream().map(line -> moved(line, scale, x, y)).toList();
    }

    /** Returns a curve at evenly spaced values of its parameter, both ends included. */
    public static double[] traced(double from, double to, int segments, DoubleFunction<double[]> curve) {
        return Vectors.join(IntStream.rangeClosed(0, segments)
                .mapToObj(i -> curve.apply(from + (to - from) * i / segments))
                .toList());
    }
}
