package org.bundlemix.testkit;

import java.util.List;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;

/**
 * The laws, for use without JUnit. They are tried on points within 0.5 of the manifold's origin, so geodesics of length 1
 * must be shortest there.
 */
public final class Laws {
    private Laws() {}

    /** Returns the laws of a manifold. */
    public static List<Law> of(Manifold manifold) {
        return new ManifoldLaws(manifold).all();
    }

    /** Returns the laws of a frame. */
    public static List<Law> of(Trivialization frame) {
        return new FrameLaws(frame).all();
    }

    /** Returns the laws of an estimator, tried in a frame. */
    public static List<Law> of(Estimator estimator, Trivialization frame) {
        return new EstimatorLaws(estimator, frame).all();
    }
}
