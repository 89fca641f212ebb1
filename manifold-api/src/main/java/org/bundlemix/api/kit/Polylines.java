package org.bundlemix.api.kit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Polyline;

/** Utilities that measure, scale and translate the polylines of a {@link Picture}. */
public final class Polylines {
    private Polylines() {}

    /** Returns a polyline scaled about the origin by {@code scale}, and then translated by ({@code x}, {@code y}). */
    public static Polyline moved(Polyline line, double scale, double x, double y) {
        double[] z = line.vertices();
        Arrays.setAll(z, i -> scale * z[i] + (i % 2 == 0 ? x : y));
        return line.isClosed() ? Polyline.closed(z) : Polyline.open(z);
    }

    /**
     * Returns the minimum, maximum and other statistics of one coordinate over all the polylines' vertices.
     *
     * @param axis 0 for the x coordinate, or 1 for y
     */
    public static DoubleSummaryStatistics range(List<Polyline> lines, int axis) {
        return lines.stream()
                .map(Polyline::vertices)
                .flatMapToDouble(z -> IntStream.range(0, z.length / 2).mapToDouble(i -> z[2 * i + axis]))
                .summaryStatistics();
    }

    /** Returns the width (for {@code axis} 0) or the height (for {@code axis} 1) of the polylines' bounding box. */
    public static double span(List<Polyline> lines, int axis) {
        DoubleSummaryStatistics range = range(lines, axis);
        return range.getMax() - range.getMin();
    }

    /** Returns the length of the longer side of the polylines' bounding box. */
    public static double extent(List<Polyline> lines) {
        return Math.max(span(lines, 0), span(lines, 1));
    }

    /**
     * Returns the polylines scaled uniformly and translated so that they just fit in a square of the given side length,
     * centred on the origin.
     */
    public static List<Polyline> fitted(List<Polyline> lines, double side) {
        double longest = extent(lines);
        double scale = longest > 0 ? side / longest : 1;
        double x = -scale * (range(lines, 0).getMin() + span(lines, 0) / 2);
        double y = -scale * (range(lines, 1).getMin() + span(lines, 1) / 2);
        return lines.stream().map(line -> moved(line, scale, x, y)).toList();
    }

    /**
     * Evaluates a parametric curve at {@code segments + 1} evenly spaced parameter values from {@code from} to
     * {@code to} inclusive. Returns the points concatenated, as {@code x1, y1, x2, y2, ...} for a planar curve.
     */
    public static double[] traced(double from, double to, int segments, DoubleFunction<double[]> curve) {
        return Vectors.join(IntStream.rangeClosed(0, segments)
                .mapToObj(i -> curve.apply(from + (to - from) * i / segments))
                .toList());
    }
}
