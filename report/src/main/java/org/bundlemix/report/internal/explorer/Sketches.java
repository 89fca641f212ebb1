package org.bundlemix.report.internal.explorer;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** Encodes drawings compactly for the page, with integer coordinates and a limited number of vertices. */
public final class Sketches {
    private static final int MAX_VERTICES = 48;

    private Sketches() {}

    /**
     * Returns drawings on a common integer grid from 0 to {@code resolution}. Each polyline is a flat array of x and y,
     * which repeats the first vertex if the polyline is closed.
     */
    static List<List<int[]>> of(List<List<Polyline>> drawings, int resolution) {
        double[] min = Vectors.filled(2, Double.POSITIVE_INFINITY);
        double[] max = Vectors.filled(2, Double.NEGATIVE_INFINITY);
        drawings.stream().flatMap(List::stream).map(Polyline::vertices).forEach(z -> {
            for (int i = 0; i < z.length; i++) {
                min[i % 2] = Math.min(min[i % 2], z[i]);
                max[i % 2] = Math.max(max[i % 2], z[i]);
            }
        });
        double scale = resolution / Math.max(Math.max(max[0] - min[0], max[1] - min[1]), 1e-300);
        return drawings.stream()
                .map(drawing ->
                        drawing.stream().map(line -> thinned(line, min, scale)).toList())
                .toList();
    }

    private static int[] thinned(Polyline line, double[] corner, double scale) {
        double[] z = line.vertices();
        int[] kept = Indices.spread(z.length / 2, MAX_VERTICES);
        int[] thinned = new int[2 * kept.length + (line.isClosed() ? 2 : 0)];
        for (int i = 0; i < thinned.length; i++) {
            thinned[i] = (int) Math.rint((z[2 * kept[i / 2 % kept.length] + i % 2] - corner[i % 2]) * scale);
        }
        return thinned;
    }

    /**
     * Rounds to four significant digits. An integer divided by an exact power of ten is the double nearest to that
     * decimal, so it prints with few digits.
     */
    public static double significant(double value) {
        double size = Math.abs(value);
        if (size > 1e-15 && size < 1e3) {
            double power = 10;
            while (size * power < 1e3) {
                power *= 10;
            }
            return Math.rint(value * power) / power;
        }
        return Double.parseDouble(Texts.rounded(value, 4));
    }

    static double[] significant(double[] values) {
        return Arrays.stream(values).map(Sketches::significant).toArray();
    }
}
