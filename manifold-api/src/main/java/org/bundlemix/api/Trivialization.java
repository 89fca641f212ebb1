package org.bundlemix.api;

import java.util.Arrays;
import java.util.Optional;

/**
 * A frame: a choice of orthonormal basis in each fibre of a vector bundle over a manifold. The basis varies
 * continuously with the base point, and the bundle is usually the tangent bundle. Covariances are expressed in the
 * frame's coordinates, so that covariances at different points can be compared.
 */
public interface Trivialization {
    /**
     * Returns the frame of the tangent bundle obtained by parallel transport of the basis at {@code reference} along
     * shortest geodesics.
     *
     * @throws BadInputException if the manifold does not implement parallel transport, or {@code reference} is not a
     *     point of the manifold
     */
    static Trivialization parallel(Manifold manifold, double[] reference) {
        return new ParallelFrame(manifold, reference);
    }

    /**
     * Returns the standard frame of the product bundle M × R^rank over the manifold M. In this frame, a vector and its
     * coordinates are the same array of numbers.
     */
    static Trivialization trivial(Manifold manifold, int rank) {
        return new TrivialFrame(manifold, rank);
    }

    /**
     * Returns the spec (plugin name and options) from which this frame can be recreated, given the manifold and the
     * reference point.
     */
    Spec spec();

    /** Returns the manifold that is the base space of this frame's vector bundle. */
    Manifold manifold();

    /**
     * Returns the frame's orthonormal basis of the fibre at the point {@code base}.
     *
     * @throws BadInputException if the frame is not defined at that point, for example on the cut locus of the
     *     reference point
     */
    Basis at(double[] base);

    /**
     * Returns the rank of the vector bundle, which is the dimension of each fibre. The default is the manifold's
     * dimension.
     */
    default int rank() {
        return manifold().dimension();
    }

    /**
     * Returns whether this is a frame of the tangent bundle. Only then can coordinates in this frame be mapped to
     * points of the manifold. That mapping is needed to fit a mixture, to sample from it and to evaluate its density.
     */
    default boolean isTangent() {
        return true;
    }

    /**
     * Returns the reference point from which this frame is constructed, or empty if the frame does not depend on one.
     */
    default Optional<double[]> reference() {
        return Optional.empty();
    }

    /**
     * Returns whether another frame has the same manifold, spec and reference point, so that coordinates in the two
     * frames are directly comparable.
     */
    default boolean isSameAs(Trivialization other) {
        return equals(other)
                || (spec().equals(other.spec())
                        && manifold().spec().equals(other.manifold().spec())
                        && Arrays.equals(
                                reference().orElse(null), other.reference().orElse(null)));
    }
}
