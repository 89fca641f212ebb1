package org.bundlemix.api;

/** Makes a {@link Manifold} from a spec. */
public interface ManifoldProvider extends Provider {
    /** Creates the manifold. */
    Manifold create(Options options);

    /** Returns what the values of one observation are, which tells a reader how to gather them from a file. */
    default ObservationKind observationKind() {
        return ObservationKind.COORDINATES;
    }
}
