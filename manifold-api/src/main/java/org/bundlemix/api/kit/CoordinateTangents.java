package org.bundlemix.api.kit;

import org.bundlemix.api.TangentSpace;

/**
 * A tangent space whose vectors are represented directly by their coordinates in an orthonormal basis, so that the
 * inner product is the dot product. An implementation need only supply {@code exp} and {@code log}.
 */
public interface CoordinateTangents extends TangentSpace {
    @Override
    default double inner(double[] u, double[] v) {
        return Vectors.dot(u, v);
    }

    @Override
    default double[] coordinates(double[] vector) {
        return vector.clone();
    }

    @Override
    default double[] vector(double[] coordinates) {
        return coordinates.clone();
    }
}
