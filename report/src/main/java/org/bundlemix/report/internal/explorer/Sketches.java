package org.bundlemix.report.internal.explorer;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** Drawings in few bytes: whole numbers, and no more vertices than the eye needs. */
public final class Sketches {
    private static final int MOST_VERTICES = 48;

    private Sketches() {}

    /** Returns drawings under one scale, as polylines that repeat their first vertex if they are closed. */
    static List<List<int[]>> of(List<List<Polyline>> drawings, int resolution) {
        double[] least = Vectors.filled(2, Double.POSITIVE_INFINITY);
        double[] most = Vectors.filled(2, Double.NEGATIVE_INFINITY);
        drawings.stream().flatMap(List::stream).map(Polyline::vertices).forEach(z -> {
            for (int i = 0; i < z.length; i++) {
                least[i % 2] = Math.min(least[i % 2], z[i]);
                most[i % 2] = Math.max(most[i % 2], z[i]);
            }
        });
        double scale = resolution / Math.max(Math.max(most[0] - least[0], most[1] - least[1]), 1e-300);
        return drawings.stream()
                .map(drawing -> drawing.stream()
                        .map(line -> thinned(line, least, scale))
                        .toList())
                .toList();
    }

    private static int[] thinned(Polyline line, double[] corner, double scale) {
        double[] z = line.vertices();
        int[] kept = Indices.spread(z.length / 2, MOST_VERTICES);
        int[] thinned = new int[2 * kept.length + (line.isClosed() ? 2 : 0)];
        for (int i = 0; i < thinned.length; i++) {
            thinned[i] = (int) Math.rint((z[2 * kept[i / 2 % kept.length] + i % 2] - corner[i % 2]) * scale);
        }
        return thinned;
    }

    /** Rounds to four digits. A whole number over an exact power of ten is the double nearest its decimal, and so prints short. */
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
