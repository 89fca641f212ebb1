package org.bundlemix.api;

/** The plugin interface that creates an {@link Estimator} from a spec such as {@code kmeans:k=3}. */
public interface EstimatorProvider extends Provider {
    /**
     * Creates an estimator with the options that the user wrote after its name, such as {@code k=3} in {@code
     * kmeans:k=3}.
     */
    Estimator create(Options options);
}
