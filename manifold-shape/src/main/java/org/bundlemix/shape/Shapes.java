package org.bundlemix.shape;

import java.util.function.ToDoubleFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Planar;
import org.bundlemix.shape.internal.Spatial;

/**
 * Factory methods for the shape spaces of 3D landmarks and of open curves, and for size-and-shape spaces. {@link
 * Contours}, {@link Landmarks} and {@link Triangles} have their own factory methods.
 */
public final class Shapes {
    private Shapes() {}

    /**
     * Returns Kendall's shape space of {@code count} labelled landmarks in 3D. An observation lists the landmarks as
     * {@code x1, y1, z1, x2, ...}.
     *
     * @throws BadInputException if {@code count} is not from 3 to 333,333
     */
    public static Manifold landmarksInSpace(int count) {
        return new SpatialLandmarks(count);
    }

    /**
     * Returns the manifold of the elastic shapes of open curves, which ignores position, size, rotation and
     * parametrisation. An observation lists the coordinates of each vertex in turn.
     *
     * @param dimension the number of coordinates of each vertex, from 1 to 100
     * @param segments the number of segments to which each curve is resampled, from 6 to 1,000
     * @throws BadInputException if {@code dimension} or {@code segments} is out of range
     */
    public static Manifold curves(int dimension, int segments) {
        return new Curves(dimension, segments, Curves.Rotation.FREE, Curves.Reversal.NO);
    }

    /**
     * Returns a copy of a manifold of open curves in which orientation in space matters, so that a rotated curve is a
     * different shape.
     *
     * @throws BadInputException if {@code curves} is not a manifold of open curves from {@link #curves}, or has had a
     *     size term added by {@link #sized}
     */
    public static Manifold oriented(Manifold curves) {
        Curves given = requireCurves(curves);
        return new Curves(given.space(), given.segments(), Curves.Rotation.FIXED, given.reversal());
    }

    /**
     * Returns a copy of a manifold of open curves in which direction of travel is ignored, so that a curve traversed
     * from its other end is the same shape.
     *
     * @throws BadInputException if {@code curves} is not a manifold of open curves from {@link #curves}, or has had a
     *     size term added by {@link #sized}
     */
    public static Manifold reversible(Manifold curves) {
        Curves given = requireCurves(curves);
        return new Curves(given.space(), given.segments(), given.rotation(), Curves.Reversal.YES);
    }

    /**
     * Returns a size-and-shape space. For two objects of sizes s0 and s1, the squared distance is their squared shape
     * distance plus weight · (log s0 - log s1)². The size is the square root of a contour's area, the length of a
     * curve, or the centroid size of landmarks.
     *
     * @param shapes a manifold of contours, open curves or landmarks
     * @param weight the weight of the squared difference in log size; if it is 0, {@code shapes} is returned unchanged
     * @throws BadInputException if {@code weight} is negative or not finite, or if {@code weight} is positive but
     *     {@code shapes} is not a manifold of contours, open curves or landmarks without a size term
     */
    public static Manifold sized(Manifold shapes, double weight) {
        return weight == 0 ? shapes : new SizedShapes(shapes, weight, sizeOn(shapes));
    }

    private static ToDoubleFunction<double[]> sizeOn(Manifold shapes) {
        if (shapes instanceof Contours) {
            return outline -> Math.sqrt(Math.abs(Planar.area(Planar.centred(outline))));
        }
        if (shapes instanceof Curves curves) {
            return curve -> Vectors.maxAbs(curves.srvf().arcLengths(curve));
        }
        if (shapes instanceof Landmarks || shapes instanceof SpatialLandmarks) {
            Spatial space = new Spatial(shapes instanceof Landmarks ? 2 : 3);
            return landmarks -> Vectors.norm(space.centred(landmarks));
        }
        throw new BadInputException(
                shapes.spec()
                        + " cannot be given a size weight; size can be added only to a manifold of contours, curves or landmarks, and only once");
    }

    private static Curves requireCurves(Manifold manifold) {
        if (manifold instanceof Curves curves) {
            return curves;
        }
        throw new BadInputException(
                manifold.spec()
                        + " cannot be made oriented or reversible; only a manifold of open curves can, and only before Shapes.sized is applied to it");
    }
}
