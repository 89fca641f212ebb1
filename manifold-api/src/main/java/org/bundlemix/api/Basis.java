package org.bundlemix.api;

/** An orthonormal basis of one fibre, as the two maps between its vectors and their coordinates. */
public interface Basis {
    /** Returns a vector's coordinates in this basis. */
    double[] coordinates(double[] vector);

    /** Returns the vector with these coordinates. */
    double[] vector(double[] coordinates);
}
