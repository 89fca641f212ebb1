package org.bundlemix.testkit;

import java.util.List;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;

/**
 * The laws, for use without JUnit. They are those of the {@link Edition#FIRST first edition} unless another is named.
 *
 * <p>They are tried on points within 0.5 of the manifold's origin, or nearer if a geodesic of length 1 is not the shortest there, or if the
 * {@link Claims} state a smaller radius. The claims also turn on the laws that reach farther.
 */
public final class Laws {
    private Laws() {}

    /** Returns the laws of a manifold. */
    public static List<Law> of(Manifold manifold) {
        return of(manifold, manifold.claims());
    }

    /** Returns the laws of a manifold under other claims than its own. */
    public static List<Law> of(Manifold manifold, Claims claims) {
        return of(manifold, claims, Edition.FIRST);
    }

    /** Does the same in an edition. */
    public static List<Law> of(Manifold manifold, Claims claims, Edition edition) {
        return Suite.ofManifold(manifold, claims, Plugins.installed(), edition).laws();
    }

    /** Returns the laws of a frame. */
    public static List<Law> of(Trivialization frame) {
        return of(frame, Edition.FIRST);
    }

    /** Does the same in an edition. */
    public static List<Law> of(Trivialization frame, Edition edition) {
        return Suite.ofFrame(frame, frame.manifold().claims(), Plugins.installed(), edition)
                .laws();
    }

    /** Returns the laws of an estimator, tried in a frame. */
    public static List<Law> of(Estimator estimator, Trivialization frame) {
        return of(estimator, frame, Edition.FIRST);
    }

    /** Does the same in an edition. */
    public static List<Law> of(Estimator estimator, Trivialization frame, Edition edition) {
        return Suite.ofEstimator(estimator, frame, edition).laws();
    }
}
