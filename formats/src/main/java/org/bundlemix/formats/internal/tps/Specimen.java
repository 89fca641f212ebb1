package org.bundlemix.formats.internal.tps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** One specimen of a TPS file: its landmarks, its open curves and its closed outlines, each as x1, y1, x2, y2, ..., or with z. */
record Specimen(
        long line,
        int dimension,
        double[] landmarks,
        List<double[]> curves,
        List<double[]> outlines,
        Map<String, String> fields) {
    /** Curves are the pieces of one outline if each ends within so many of their longest steps from the next one's start. */
    private static final double STEPS_APART = 2;

    /** Coordinates that reach this far are pixels, among which (-1, -1) is a mark and not a place. So it is among positive ones. */
    private static final double FEWEST_PIXELS = 10;

    Optional<String> id() {
        return Optional.ofNullable(fields.getOrDefault("ID", fields.get("IMAGE")));
    }

    /** Returns the landmarks, from 1, that are marked as missing. */
    int[] missingLandmarks() {
        double[][] points = Matrices.rows(landmarks, dimension);
        boolean pixels = Arrays.stream(landmarks).anyMatch(value -> Math.abs(value) > FEWEST_PIXELS)
                || Stream.of(points)
                        .allMatch(point -> Arrays.stream(point).allMatch(value -> value == -1)
                                || Arrays.stream(point).noneMatch(value -> value <= 0));
        return IntStream.range(0, points.length)
                .filter(i -> !Vectors.isFinite(points[i])
                        || (pixels && Arrays.stream(points[i]).allMatch(value -> value == -1)))
                .map(i -> i + 1)
                .toArray();
    }

    /** Returns whether each curve starts where the one before it ends, and the first where the last ends. */
    boolean curvesJoin() {
        double longest = curves.stream()
                .flatMapToDouble(z -> IntStream.range(1, z.length / 2)
                        .mapToDouble(i -> Math.hypot(z[2 * i] - z[2 * i - 2], z[2 * i + 1] - z[2 * i - 1])))
                .max()
                .orElse(0);
        return IntStream.range(0, curves.size()).allMatch(i -> {
            double[] end = curves.get(i);
            double[] next = curves.get((i + 1) % curves.size());
            return end.length > 0
                    && next.length > 0
                    && Math.hypot(next[0] - end[end.length - 2], next[1] - end[end.length - 1])
                            <= STEPS_APART * longest;
        });
    }
}
