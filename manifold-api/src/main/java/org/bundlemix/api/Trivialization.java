package org.bundlemix.api;

import java.util.Arrays;
import java.util.Optional;

/** A global orthonormal frame of a vector bundle over a manifold. Covariances are written in its coordinates. */
public interface Trivialization {
    /**
     * Returns the frame of the tangent bundle that carries the basis at a reference point along geodesics.
     *
     * @throws BadInputException if the manifold has no parallel transport, or the reference is not on it
     */
    static Trivialization parallel(Manifold manifold, double[] reference) {
        return new ParallelFrame(manifold, reference);
    }

    /** Returns the standard frame of the product bundle M × R^rank, whose vectors are their own coordinates. */
    static Trivialization trivial(Manifold manifold, int rank) {
        return new TrivialFrame(manifold, rank);
    }

    /** Returns the spec that, with the manifold and the reference, makes this frame again. */
    Spec spec();

    /** Returns the base of the bundle. */
    Manifold manifold();

    /**
     * Returns the frame at a point.
     *
     * @throws BadInputException if the frame does not reach that point
     */
    Basis at(double[] base);

    /** Returns the dimension of each fibre. */
    default int rank() {
        return manifold().dimension();
    }

    /** Returns whether the fibres are the tangent spaces. Only then do coordinates stand for points of the manifold. */
    default boolean isTangent() {
        return true;
    }

    /** Returns the point that the frame is built from, if it has one. */
    default Optional<double[]> reference() {
        return Optional.empty();
    }

    /** Returns whether another frame has the same manifold, spec and reference, so that coordinates mean the same. */
    default boolean isSameAs(Trivialization other) {
        return equals(other)
                || (spec().equals(other.spec())
                        && manifold().spec().equals(other.manifold().spec())
                        && Arrays.equals(
                                reference().orElse(null), other.reference().orElse(null)));
    }
}
