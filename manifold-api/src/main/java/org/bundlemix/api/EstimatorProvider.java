package org.bundlemix.api;

/** The plugin interface that creates an {@link Estimator} from a spec such as {@code kmeans:k=3}. */
public interface EstimatorProvider extends Provider {
    /** Creates the estimator, configured by the options of the user's spec. */
    Estimator create(Options options);
}
