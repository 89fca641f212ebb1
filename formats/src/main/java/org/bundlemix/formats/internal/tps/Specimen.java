package org.bundlemix.formats.internal.tps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * One specimen of a TPS file: its landmarks, open curves and closed outlines, each as x1, y1, x2, y2, ... (with z as
 * well in 3D).
 */
record Specimen(
        long line,
        int dimension,
        double[] landmarks,
        List<double[]> curves,
        List<double[]> outlines,
        Map<String, String> fields) {
    /**
     * Curves form one outline if the gap between the end of each and the start of the next is at most this multiple of
     * their longest step.
     */
    private static final double MAX_GAP_IN_STEPS = 2;

    /**
     * Coordinates larger than this are assumed to be pixels. Among pixel coordinates, or coordinates that are otherwise
     * all positive, (-1, -1) marks a missing landmark rather than a location.
     */
    private static final double MIN_PIXEL_COORDINATE = 10;

    Optional<String> id() {
        return Optional.ofNullable(fields.getOrDefault("ID", fields.get("IMAGE")));
    }

    /** Returns the numbers (from 1) of the landmarks that are marked as missing. */
    int[] missingLandmarks() {
        double[][] points = Matrices.rows(landmarks, dimension);
        boolean pixels = Arrays.stream(landmarks).anyMatch(value -> Math.abs(value) > MIN_PIXEL_COORDINATE)
                || Stream.of(points)
                        .allMatch(point -> Arrays.stream(point).allMatch(value -> value == -1)
                                || Arrays.stream(point).noneMatch(value -> value <= 0));
        return IntStream.range(0, points.length)
                .filter(i -> !Vectors.isFinite(points[i])
                        || (pixels && Arrays.stream(points[i]).allMatch(value -> value == -1)))
                .map(i -> i + 1)
                .toArray();
    }

    /** Returns whether the curves join end to start into a closed outline. */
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
                            <= MAX_GAP_IN_STEPS * longest;
        });
    }
}
