package org.bundlemix.api;

/** The kind of data in one observation, which determines how its array of values is laid out and read from files. */
public enum ObservationKind {
    /** A fixed number of coordinates. A matrix is flattened row by row. */
    COORDINATES,
    /** A unit vector, which a file may also give as latitude and longitude. */
    DIRECTION,
    /**
     * An ordered list of points, stored as {@code x1, y1, x2, y2, ...}. The points are planar and fixed in number,
     * unless an {@link ObservationShape} specifies otherwise.
     */
    LANDMARKS,
    /**
     * The vertices of a closed polygon, stored as {@code x1, y1, x2, y2, ...}. The number of vertices may vary between
     * observations.
     */
    OUTLINE;

    /**
     * Returns whether an observation of this kind is a list of vertices, as landmarks and outlines are. Such vertices
     * lie in the plane by default, and an input table may give one vertex per row.
     */
    public boolean isPlanar() {
        return this == LANDMARKS || this == OUTLINE;
    }
}
