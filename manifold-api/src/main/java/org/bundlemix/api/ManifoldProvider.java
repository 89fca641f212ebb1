package org.bundlemix.api;

/** The plugin interface that creates a {@link Manifold} from a spec such as {@code sphere:dim=2}. */
public interface ManifoldProvider extends Provider {
    /** Creates the manifold, configured by the options of the user's spec. */
    Manifold create(Options options);

    /**
     * Returns the kind of observation that the manifold takes, such as coordinates or landmarks. File readers use the
     * kind to decide how to group values into observations.
     */
    default ObservationKind observationKind() {
        return ObservationKind.COORDINATES;
    }

    /**
     * Returns the layout of one observation, as far as the options determine it. By default this is the
     * {@link #observationKind} and, if the spec gives the manifold's sizes, the number of values. A manifold of
     * non-square matrices should override this method to give the numbers of rows and columns.
     */
    default ObservationShape observationShape(Options options) {
        ObservationShape unsized = ObservationShape.of(observationKind());
        if (observationKind() != ObservationKind.COORDINATES) {
            return unsized;
        }
        try {
            return ObservationShape.of(create(options));
        } catch (BadInputException leftToTheData) {
            return unsized;
        }
    }
}
