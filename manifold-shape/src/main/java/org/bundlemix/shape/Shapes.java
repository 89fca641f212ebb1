package org.bundlemix.shape;

import java.util.function.ToDoubleFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Planar;
import org.bundlemix.shape.internal.Spatial;

/** The spaces of shapes besides {@link Contours}, {@link Landmarks} and {@link Triangles}. */
public final class Shapes {
    private Shapes() {}

    /** Returns Kendall's shapes of so many labelled landmarks in space, each observed as {@code x1, y1, z1, ...}. */
    public static Manifold landmarksInSpace(int count) {
        return new SpatialLandmarks(count);
    }

    /** Returns the elastic shapes of open curves, whose vertices have so many coordinates, resampled to so many segments. */
    public static Manifold curves(int dimension, int segments) {
        return new Curves(dimension, segments, Curves.Rotation.FREE, Curves.Reversal.NO);
    }

    /**
     * Returns curves that keep their orientation in space, so that a turned curve is another.
     *
     * @throws BadInputException if the manifold is not one that {@link #curves} gave
     */
    public static Manifold oriented(Manifold curves) {
        Curves given = requireCurves(curves);
        return new Curves(given.space(), given.segments(), Curves.Rotation.FIXED, given.reversal());
    }

    /**
     * Returns curves that are the same from either end.
     *
     * @throws BadInputException if the manifold is not one that {@link #curves} gave
     */
    public static Manifold reversible(Manifold curves) {
        Curves given = requireCurves(curves);
        return new Curves(given.space(), given.segments(), given.rotation(), Curves.Reversal.YES);
    }

    /**
     * Returns shapes with their sizes s, where d² = d²(shapes) + weight · (log s0 - log s1)². The size is the root of a contour's
     * area, a curve's length, or the centroid size of landmarks. A weight of zero gives the shapes themselves.
     *
     * @throws BadInputException if the manifold is not of contours, curves or landmarks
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
        throw new BadInputException(shapes.spec() + " is not of contours, curves or landmarks without a size");
    }

    private static Curves requireCurves(Manifold manifold) {
        if (manifold instanceof Curves curves) {
            return curves;
        }
        throw new BadInputException(manifold.spec() + " is not of open curves without a size");
    }
}
