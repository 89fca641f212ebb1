package org.bundlemix.testkit;

import java.util.List;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;

/**
 * Lists the laws (checkable properties) that a manifold, frame or estimator must obey, for use without JUnit. Call
 * {@link Law#check()} to run each. The set of laws is versioned by {@link Edition}, and methods that take no edition
 * use {@link Edition#FIRST}.
 *
 * <p>The laws are checked on points within a distance of 0.5 from the manifold's origin. That distance is reduced if a
 * geodesic of length 1 from the origin is not minimising, or if the manifold's {@link Claims} state a radius below 1.
 * Stating claims also enables further laws, which use more distant points.
 */
public final class Laws {
    private Laws() {}

    /**
     * Returns the laws (checkable properties) that a manifold must obey in {@link Edition#FIRST}. The checks use the
     * tolerance and radius that the manifold states in {@link Manifold#claims()}.
     */
    public static List<Law> of(Manifold manifold) {
        return of(manifold, manifold.claims());
    }

    /**
     * Returns the laws (checkable properties) that a manifold must obey in {@link Edition#FIRST}. The checks take
     * settings such as their tolerance from {@code claims}, instead of from {@link Manifold#claims()}.
     */
    public static List<Law> of(Manifold manifold, Claims claims) {
        return of(manifold, claims, Edition.FIRST);
    }

    /**
     * Returns the laws (checkable properties) that a manifold must obey in the given edition of the test kit. The
     * checks take settings such as their tolerance from {@code claims}, instead of from {@link Manifold#claims()}.
     */
    public static List<Law> of(Manifold manifold, Claims claims, Edition edition) {
        return Suite.ofManifold(manifold, claims, Plugins.installed(), edition).laws();
    }

    /** Returns the laws (checkable properties) that a frame must obey in {@link Edition#FIRST}. */
    public static List<Law> of(Trivialization frame) {
        return of(frame, Edition.FIRST);
    }

    /** Returns the laws (checkable properties) that a frame must obey in the given edition of the test kit. */
    public static List<Law> of(Trivialization frame, Edition edition) {
        return Suite.ofFrame(frame, frame.manifold().claims(), Plugins.installed(), edition)
                .laws();
    }

    /**
     * Returns the laws (checkable properties) that an estimator must obey in {@link Edition#FIRST}. They are checked by
     * fitting simulated samples in {@code frame}.
     */
    public static List<Law> of(Estimator estimator, Trivialization frame) {
        return of(estimator, frame, Edition.FIRST);
    }

    /**
     * Returns the laws (checkable properties) that an estimator must obey in the given edition of the test kit. They
     * are checked by fitting simulated samples in {@code frame}.
     */
    public static List<Law> of(Estimator estimator, Trivialization frame, Edition edition) {
        return Suite.ofEstimator(estimator, frame, edition).laws();
    }
}
