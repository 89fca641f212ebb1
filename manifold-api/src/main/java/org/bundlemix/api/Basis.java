package org.bundlemix.api;

/**
 * An orthonormal basis of one fibre of a vector bundle, usually the tangent space at one point. The basis is
 * represented by the two linear maps between vectors and their coordinates.
 */
public interface Basis {
    /** Returns a vector's coordinates in this basis. */
    double[] coordinates(double[] vector);

    /** Returns the vector that has the given coordinates in this basis. */
    double[] vector(double[] coordinates);
}
