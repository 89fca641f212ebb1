package org.bundlemix.testkit;

import java.util.List;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;

/**
 * Lists the laws (checkable properties) that a manifold, frame or estimator must obey, for use without JUnit. Call
 * {@link Law#check()} to run each. The laws are those of the {@link Edition#FIRST first edition} unless another edition
 * is passed.
 *
 * <p>The laws are checked on points within a distance of 0.5 from the manifold's origin. The points are closer if a
 * geodesic of length 1 from the origin is not minimising, or if the {@link Claims} state a radius below 1. The claims
 * also enable further laws, which use more distant points.
 */
public final class Laws {
    private Laws() {}

    /** Returns the first edition's laws for a manifold, under the manifold's own {@link Manifold#claims() claims}. */
    public static List<Law> of(Manifold manifold) {
        return of(manifold, manifold.claims());
    }

    /** Returns the first edition's laws for a manifold, using {@code claims} in place of the manifold's own. */
    public static List<Law> of(Manifold manifold, Claims claims) {
        return of(manifold, claims, Edition.FIRST);
    }

    /** Returns the given edition's laws for a manifold, using {@code claims} in place of the manifold's own. */
    public static List<Law> of(Manifold manifold, Claims claims, Edition edition) {
        return Suite.ofManifold(manifold, claims, Plugins.installed(), edition).laws();
    }

    /** Returns the first edition's laws for a frame. */
    public static List<Law> of(Trivialization frame) {
        return of(frame, Edition.FIRST);
    }

    /** Returns the given edition's laws for a frame. */
    public static List<Law> of(Trivialization frame, Edition edition) {
        return Suite.ofFrame(frame, frame.manifold().claims(), Plugins.installed(), edition)
                .laws();
    }

    /**
     * Returns the first edition's laws for an estimator, which are checked by fitting simulated samples in
     * {@code frame}.
     */
    public static List<Law> of(Estimator estimator, Trivialization frame) {
        return of(estimator, frame, Edition.FIRST);
    }

    /**
     * Returns the given edition's laws for an estimator, which are checked by fitting simulated samples in
     * {@code frame}.
     */
    public static List<Law> of(Estimator estimator, Trivialization frame, Edition edition) {
        return Suite.ofEstimator(estimator, frame, edition).laws();
    }
}
