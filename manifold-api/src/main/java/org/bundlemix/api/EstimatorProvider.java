package org.bundlemix.api;

/** Makes an {@link Estimator} from a spec. */
public interface EstimatorProvider extends Provider {
    /** Creates the estimator. */
    Estimator create(Options options);
}
