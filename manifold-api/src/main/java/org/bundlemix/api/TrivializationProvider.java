package org.bundlemix.api;

import java.util.function.Supplier;

/** The plugin interface that creates a frame (a {@link Trivialization}) from a spec such as {@code parallel}. */
public interface TrivializationProvider extends Provider {
    /**
     * Creates this plugin's frame (a choice of orthonormal basis at each point) on the given manifold, with the options
     * that the user set.
     *
     * @param reference supplies the frame's reference point; call this supplier only if the point is needed, because it
     *     may have to average all the data
     * @throws BadInputException if this kind of frame is not available on the manifold
     */
    Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference);
}
