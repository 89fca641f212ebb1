package org.bundlemix.formats.internal.conventions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.segmentation.Staircase;

/**
 * Recognises an outline that steps from pixel to pixel, even if its collinear steps were merged, and smooths away its
 * staircase pattern. The pixel grid is inferred from the outline itself, so the outline may have been translated,
 * scaled or rotated.
 */
public final class PixelChains {
    /**
     * How far a step may deviate from a whole number of pixels, relative to its length. This allows for coordinates
     * that were scaled and then rounded.
     */
    private static final double ROUNDING_TOLERANCE = 0.04;

    private static final double MIN_SHARE_ON_GRID = 0.9;

    /**
     * A pixel chain must turn left and right at least this often each. A polygon that was merely drawn on a grid has
     * few concave corners, and few sides that are one pixel long.
     */
    private static final int MIN_TURNS_EACH_WAY = 4;

    private static final double MIN_SHARE_OF_SINGLE_STEPS = 0.15;

    private PixelChains() {}

    /** Returns the smoothed outline if {@code outline} is a chain of pixels, and otherwise empty. */
    public static Optional<double[]> smoothed(double[] outline) {
        if (outline.length % 2 != 0 || !Vectors.isFinite(outline)) {
            return Optional.empty();
        }
        double[][] vertices = Matrices.rows(outline, 2);
        List<double[]> edges = IntStream.range(0, vertices.length)
                .mapToObj(i -> Vectors.sum(vertices[(i + 1) % vertices.length], -1, vertices[i]))
                .filter(edge -> Vectors.maxAbs(edge) > 0)
                .toList();
        // The shortest edge is either the side of a pixel or its diagonal, so try both.
        return edges.stream().min(Comparator.comparingDouble(Vectors::norm)).stream()
                .flatMap(u -> Stream.of(u, new double[] {(u[0] + u[1]) / 2, (u[1] - u[0]) / 2}))
                .flatMap(side -> onGrid(edges, side).stream())
                .filter(PixelChains::isStaircase)
                .findFirst()
                .map(steps -> Staircase.smoothedSteps(
                        vertices[0],
                        edges,
                        steps.stream()
                                .mapToLong(step -> Math.abs(step[0]) + Math.abs(step[1]))
                                .toArray()));
    }

    /**
     * Returns the edges in whole pixels of the grid whose unit step is {@code side}, or empty unless at least 90% of
     * them run along that grid's axes or diagonals.
     */
    private static Optional<List<long[]>> onGrid(List<double[]> edges, double[] side) {
        double square = Vectors.dot(side, side);
        List<long[]> steps = new ArrayList<>();
        int off = 0;
        for (double[] edge : edges) {
            double along = Vectors.dot(edge, side) / square;
            double across = (edge[1] * side[0] - edge[0] * side[1]) / square;
            double length = Math.abs(along) + Math.abs(across);
            long[] step = {Math.round(along), Math.round(across)};
            boolean straight = step[0] == 0 || step[1] == 0 || Math.abs(step[0]) == Math.abs(step[1]);
            boolean whole = Math.abs(along - Math.rint(along)) + Math.abs(across - Math.rint(across))
                    <= ROUNDING_TOLERANCE * length;
            off += straight && whole ? 0 : 1;
            if (!(length <= Limits.COLUMNS) || off > (1 - MIN_SHARE_ON_GRID) * edges.size()) {
                return Optional.empty();
            }
            steps.add(step);
        }
        return Optional.of(steps);
    }

    private static boolean isStaircase(List<long[]> steps) {
        int left = 0;
        int right = 0;
        int single = 0;
        for (int i = 0; i < steps.size(); i++) {
            long turn = turn(steps, i);
            left += turn > 0 ? 1 : 0;
            right += turn < 0 ? 1 : 0;
            single += turn != 0
                            && turn(steps, i + 1) != 0
                            && Math.max(Math.abs(steps.get(i)[0]), Math.abs(steps.get(i)[1])) == 1
                    ? 1
                    : 0;
        }
        return Math.min(left, right) >= MIN_TURNS_EACH_WAY && single >= MIN_SHARE_OF_SINGLE_STEPS * (left + right);
    }

    /**
     * Returns the cross product of the previous step with step {@code index}, whose sign is the direction of the turn.
     */
    private static long turn(List<long[]> steps, int index) {
        long[] before = steps.get(Math.floorMod(index - 1, steps.size()));
        long[] step = steps.get(index % steps.size());
        return before[0] * step[1] - before[1] * step[0];
    }
}
