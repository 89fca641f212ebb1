package org.bundlemix.api;

import java.util.function.Supplier;

/** Makes a {@link Trivialization} from a spec. */
public interface TrivializationProvider extends Provider {
    /**
     * Creates the frame.
     *
     * @param reference gives the reference point; it may have to average all the data, so call it only if needed
     * @throws BadInputException if the manifold has no such frame
     */
    Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference);
}
