package org.bundlemix.api;

import java.util.function.Supplier;

/** The plugin interface that creates a frame (a {@link Trivialization}) from a spec such as {@code parallel}. */
public interface TrivializationProvider extends Provider {
    /**
     * Creates the frame on the given manifold, configured by the options of the user's spec.
     *
     * @param reference supplies the frame's reference point; call it only if needed, because it may have to average all
     *     the data
     * @throws BadInputException if this kind of frame is not available on the manifold
     */
    Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference);
}
