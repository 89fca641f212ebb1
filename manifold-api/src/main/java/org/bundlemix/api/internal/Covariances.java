package org.bundlemix.api.internal;

import java.util.Objects;
import org.bundlemix.api.Covariance;
import org.jspecify.annotations.Nullable;

/** Lets the library's other packages reach a covariance's {@link Factor}, which is no part of the public API. */
public final class Covariances {
    /** What {@link Covariance} hands over as its class is initialised. */
    public interface Access {
        Covariance of(int dimension, Factor factor);

        Factor factorOf(Covariance covariance);
    }

    private static volatile @Nullable Access access;

    private Covariances() {}

    public static void grant(Access given) {
        access = given;
    }

    /** Returns F'F. */
    public static Covariance of(int dimension, Factor factor) {
        // This initialises the class, and checks the dimension.
        Objects.requireNonNull(Covariance.spherical(dimension, 0));
        return Objects.requireNonNull(access).of(dimension, factor);
    }

    /** Returns the factor, which leaves out the noise. That of a multiple is computed. */
    public static Factor factorOf(Covariance covariance) {
        return Objects.requireNonNull(access).factorOf(covariance);
    }
}
