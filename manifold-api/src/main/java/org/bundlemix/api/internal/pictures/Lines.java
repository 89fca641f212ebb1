package org.bundlemix.api.internal.pictures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Measures, moves and projects lines. */
public final class Lines {
    /** The rows take space to the page, as it is seen from 30° round from x towards y and 20° above their plane, with z upward. */
    private static final double[][] OBLIQUE = {
        {-Math.sin(Math.PI / 6), Math.cos(Math.PI / 6), 0},
        {
            -Math.sin(Math.PI / 9) * Math.cos(Math.PI / 6),
            -Math.sin(Math.PI / 9) * Math.sin(Math.PI / 6),
            Math.cos(Math.PI / 9)
        }
    };

    private Lines() {}

    /** Returns where a vector of space is seen on the page. */
    public static double[] oblique(double[] vector) {
        return Matrices.apply(OBLIQUE, vector);
    }

    /** Returns a line through other vertices, which is closed if this one is. */
    public static Polyline like(Polyline line, double[] vertices) {
        return line.isClosed() ? Polyline.closed(vertices) : Polyline.open(vertices);
    }

    /** Returns a line scaled about the origin, and then shifted. */
    public static Polyline moved(Polyline line, double scale, double x, double y) {
        double[] z = line.vertices();
        Arrays.setAll(z, i -> scale * z[i] + (i % 2 == 0 ? x : y));
        return like(line, z);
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

    /** Returns lines scaled and shifted to fill a square of some side about the origin. */
    public static List<Polyline> fitted(List<Polyline> lines, double side) {
        double longest = Math.max(span(lines, 0), span(lines, 1));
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
