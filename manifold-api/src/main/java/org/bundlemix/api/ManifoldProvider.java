package org.bundlemix.api;

/** The plugin interface that creates a {@link Manifold} from a spec such as {@code sphere:dim=2}. */
public interface ManifoldProvider extends Provider {
    /**
     * Creates a manifold with the options that the user wrote after its name, such as {@code dim=2} in {@code
     * sphere:dim=2}.
     */
    Manifold create(Options options);

    /**
     * Returns the kind of observation that the manifold takes, such as coordinates or landmarks. File readers use the
     * kind to decide how to group values into observations.
     */
    default ObservationKind observationKind() {
        return ObservationKind.COORDINATES;
    }

    /**
     * Returns the layout of one observation's values, as far as {@code options} determine it. The default layout states
     * the {@link #observationKind}. For plain coordinates it also states the number of values, if the options fix the
     * manifold's dimensions. If observations are non-square matrices, override this method to give their numbers of
     * rows and columns.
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
