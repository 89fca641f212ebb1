package org.bundlemix.shape.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Vectors;

/**
 * Procrustes superimposition: translates and scales a shape to a target's centroid and centroid size, and rotates it to
 * best match the target.
 *
 * @param rotates whether the shape is rotated as well as translated and scaled
 */
public record Superposition(Spatial space, boolean rotates) {
    /**
     * The number of candidate start points for each edge of an outline. The grid is then refined about the best
     * candidate {@link #REFINEMENTS} times, each time by this factor.
     */
    private static final int STARTS = 4;

    private static final int REFINEMENTS = 6;

    public double[] ofLandmarks(double[] shape, double[] target) {
        double[] centredTarget = space.centred(target);
        double[] centred = space.centred(shape);
        double[] turned = rotates ? space.turnedTo(centredTarget, centred) : centred;
        double size = Vectors.norm(turned);
        return Vectors.sum(
                Vectors.sum(target, -1, centredTarget), size == 0 ? 0 : Vectors.norm(centredTarget) / size, turned);
    }

    /** Resamples an open curve with {@link #matchedCurve}, and superimposes it on {@code target}. */
    public double[] ofCurve(double[] curve, double[] target, boolean mayReverse) {
        return ofLandmarks(matchedCurve(curve, target, mayReverse), target);
    }

    /**
     * Resamples an open curve, without moving it, to have a vertex at the same fraction of arc length as each vertex of
     * {@code target}. If {@code mayReverse}, the direction of travel that fits better is used.
     */
    public double[] matchedCurve(double[] curve, double[] target, boolean mayReverse) {
        double[] positions = arcFractions(target);
        double[] forward = at(curve, arcFractions(curve), positions);
        if (!mayReverse) {
            return forward;
        }
        double[] reversed = space.reversed(curve);
        double[] backward = at(reversed, arcFractions(reversed), positions);
        return misfit(backward, target) < misfit(forward, target) ? backward : forward;
    }

    private double misfit(double[] shape, double[] target) {
        return Vectors.squaredDistance(ofLandmarks(shape, target), target);
    }

    /** Resamples a closed outline with {@link #matchedOutline}, and superimposes it on {@code target}. */
    public double[] ofOutline(double[] outline, double[] target) {
        return ofLandmarks(matchedOutline(outline, target), target);
    }

    /**
     * Resamples a closed outline, without moving it, to have a vertex for each vertex of {@code target}, with the same
     * spacing in relative arc length. The result runs in the same direction as the target, from the start point that
     * gives the best Procrustes fit.
     */
    public double[] matchedOutline(double[] outline, double[] target) {
        double[] loop = closed(Planar.area(outline) * Planar.area(target) < 0 ? Planar.reversed(outline) : outline);
        double[] loopFractions = arcFractions(loop);
        double[] positions = Arrays.copyOf(arcFractions(closed(target)), target.length / 2);
        DoubleFunction<double[]> from = start -> at(
                loop,
                loopFractions,
                Arrays.stream(positions)
                        .map(position -> (position % 1 + start + 1) % 1)
                        .toArray());
        int halfWidth = STARTS * outline.length / 4;
        double gap = 0.5 / halfWidth;
        double best = 0;
        for (int round = 0; round <= REFINEMENTS; round++, halfWidth = STARTS, gap /= STARTS) {
            double centre = best;
            double step = gap;
            double[] starts = IntStream.rangeClosed(-halfWidth, halfWidth)
                    .mapToDouble(i -> centre + i * step)
                    .toArray();
            best = starts[
                    Vectors.argMax(Arrays.stream(starts)
                            .map(start -> -misfit(from.apply(start), target))
                            .toArray())];
        }
        return from.apply(best);
    }

    private static double[] closed(double[] outline) {
        return Vectors.join(List.of(outline, Arrays.copyOf(outline, 2)));
    }

    /** Returns the fraction of a polyline's length that lies before each vertex. */
    private double[] arcFractions(double[] vertices) {
        double[] arc = new OpenSrvf(space, 1).arcLengths(vertices);
        return Arrays.stream(arc).map(length -> length / arc[arc.length - 1]).toArray();
    }

    private double[] at(double[] vertices, double[] arcFractions, double[] positions) {
        int d = space.dimension();
        double[] points = new double[positions.length * d];
        for (int i = 0; i < positions.length; i++) {
            int found = Arrays.binarySearch(arcFractions, positions[i]);
            int edge = Math.min(found >= 0 ? found : -found - 2, arcFractions.length - 2);
            double length = arcFractions[edge + 1] - arcFractions[edge];
            double t = length == 0 ? 0 : (positions[i] - arcFractions[edge]) / length;
            for (int c = 0; c < d; c++) {
                points[i * d + c] = (1 - t) * vertices[edge * d + c] + t * vertices[(edge + 1) * d + c];
            }
        }
        return points;
    }
}
