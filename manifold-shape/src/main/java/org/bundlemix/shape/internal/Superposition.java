package org.bundlemix.shape.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Vectors;

/**
 * Lays a shape over a target by Procrustes' method: at its centre and its centroid size, and turned to lie nearest it.
 *
 * @param turns whether the shape may be turned
 */
public record Superposition(Spatial space, boolean turns) {
    /** The start of an outline is sought at so many places for each of its edges, and then among as many about the best, so many times. */
    private static final int STARTS = 4;

    private static final int REFINEMENTS = 6;

    public double[] ofLandmarks(double[] shape, double[] target) {
        double[] centredTarget = space.centred(target);
        double[] centred = space.centred(shape);
        double[] turned = turns ? space.turnedTo(centredTarget, centred) : centred;
        double size = Vectors.norm(turned);
        return Vectors.sum(
                Vectors.sum(target, -1, centredTarget), size == 0 ? 0 : Vectors.norm(centredTarget) / size, turned);
    }

    /** Gives a curve a vertex for each of the target's, at the same share of its length. */
    public double[] ofCurve(double[] curve, double[] target, boolean mayReverse) {
        return ofLandmarks(matchedCurve(curve, target, mayReverse), target);
    }

    /** Returns those vertices where the curve has them, before it is laid over the target. */
    public double[] matchedCurve(double[] curve, double[] target, boolean mayReverse) {
        double[] places = shares(target);
        double[] forward = at(curve, shares(curve), places);
        if (!mayReverse) {
            return forward;
        }
        double[] reversed = space.reversed(curve);
        double[] backward = at(reversed, shares(reversed), places);
        return misfit(backward, target) < misfit(forward, target) ? backward : forward;
    }

    private double misfit(double[] shape, double[] target) {
        return Vectors.squaredDistance(ofLandmarks(shape, target), target);
    }

    /** Does the same for a closed outline, which runs as the target does, and starts where it then lies nearest. */
    public double[] ofOutline(double[] outline, double[] target) {
        return ofLandmarks(matchedOutline(outline, target), target);
    }

    /** Returns those vertices where the outline has them. */
    public double[] matchedOutline(double[] outline, double[] target) {
        double[] loop = closed(Planar.area(outline) * Planar.area(target) < 0 ? Planar.reversed(outline) : outline);
        double[] own = shares(loop);
        double[] places = Arrays.copyOf(shares(closed(target)), target.length / 2);
        DoubleFunction<double[]> from = start -> at(
                loop,
                own,
                Arrays.stream(places).map(place -> (place % 1 + start + 1) % 1).toArray());
        int reach = STARTS * outline.length / 4;
        double gap = 0.5 / reach;
        double best = 0;
        for (int round = 0; round <= REFINEMENTS; round++, reach = STARTS, gap /= STARTS) {
            double centre = best;
            double step = gap;
            double[] starts = IntStream.rangeClosed(-reach, reach)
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

    /** Returns the share of a polyline's length that lies before each vertex. */
    private double[] shares(double[] vertices) {
        double[] arc = new OpenSrvf(space, 1).arcLengths(vertices);
        return Arrays.stream(arc).map(length -> length / arc[arc.length - 1]).toArray();
    }

    private double[] at(double[] vertices, double[] shares, double[] places) {
        int d = space.dimension();
        double[] points = new double[places.length * d];
        for (int i = 0; i < places.length; i++) {
            int found = Arrays.binarySearch(shares, places[i]);
            int edge = Math.min(found >= 0 ? found : -found - 2, shares.length - 2);
            double length = shares[edge + 1] - shares[edge];
            double t = length == 0 ? 0 : (places[i] - shares[edge]) / length;
            for (int c = 0; c < d; c++) {
                points[i * d + c] = (1 - t) * vertices[edge * d + c] + t * vertices[(edge + 1) * d + c];
            }
        }
        return points;
    }
}
