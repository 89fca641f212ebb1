package org.bundlemix.api.internal;

import java.util.Objects;
import org.bundlemix.api.Covariance;
import org.jspecify.annotations.Nullable;

/** Gives the library's other packages access to a covariance's {@link Factor}, which is not part of the public API. */
public final class Covariances {
    /** The accessor that {@link Covariance} registers in its static initialiser. */
    public interface Access {
        Covariance of(int dimension, Factor factor);

        Factor factorOf(Covariance covariance);
    }

    private static volatile @Nullable Access access;

    private Covariances() {}

    public static void grant(Access given) {
        access = given;
    }

    /** Returns the covariance F'F for the given factor F, without copying the factor. */
    public static Covariance of(int dimension, Factor factor) {
        // This call initialises Covariance, which registers the accessor, and also validates the dimension.
        Objects.requireNonNull(Covariance.spherical(dimension, 0));
        return Objects.requireNonNull(access).of(dimension, factor);
    }

    /**
     * Returns a covariance's factor F, which excludes the isotropic noise. For a {@link Covariance#scaled scaled}
     * covariance, the factor is computed on each call.
     */
    public static Factor factorOf(Covariance covariance) {
        return Objects.requireNonNull(access).factorOf(covariance);
    }
}
