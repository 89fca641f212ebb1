package org.bundlemix.api;

import java.util.stream.IntStream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/** A piecewise linear path through points in the plane, with y pointing up. A closed polyline is a polygon. */
public final class Polyline {
    private final double[] vertices;
    private final boolean closed;

    private Polyline(double[] vertices, boolean closed) {
        if (vertices.length == 0 || vertices.length % 2 != 0) {
            throw new BadInputException("a polyline needs one or more pairs of x and y coordinates, but was given "
                    + vertices.length + " values");
        }
        this.vertices = Checks.finite("a polyline", vertices).clone();
        this.closed = closed;
    }

    /** Creates an open polyline through the vertices {@code x1, y1, x2, y2, ...}. */
    public static Polyline open(double... vertices) {
        return new Polyline(vertices, false);
    }

    /** Returns the polygon with the vertices {@code x1, y1, x2, y2, ...}. */
    public static Polyline closed(double... vertices) {
        return new Polyline(vertices, true);
    }

    /**
     * Returns the circle with centre ({@code x}, {@code y}) and the given radius, approximated by a polygon of 96
     * sides.
     */
    public static Polyline circle(double x, double y, double radius) {
        int sides = 96;
        return closed(IntStream.range(0, 2 * sides)
                .mapToDouble(i -> i % 2 == 0
                        ? x + radius * Math.cos(Math.PI * i / sides)
                        : y + radius * Math.sin(Math.PI * (i - 1) / sides))
                .toArray());
    }

    /** Returns a copy of the vertex coordinates, in the order {@code x1, y1, x2, y2, ...}. */
    public double[] vertices() {
        return vertices.clone();
    }

    /** Returns whether the polyline is a closed polygon, in which the last vertex is joined to the first. */
    public boolean isClosed() {
        return closed;
    }

    @Override
    public String toString() {
        return "Polyline[" + (closed ? "closed, " : "open, ") + Texts.counted(vertices.length / 2, "point") + "]";
    }
}
