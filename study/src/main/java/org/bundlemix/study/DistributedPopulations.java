package org.bundlemix.study;

import java.util.function.ObjIntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Populations;
import org.bundlemix.api.kit.Indices;

/**
 * Populations that are stored on a cluster. Besides running tasks on them, an implementation may cache the tasks'
 * results between runs, and may distribute the computation of distances between mixtures.
 */
public interface DistributedPopulations extends Populations {
    /**
     * Passes the result of {@code task} for each population to {@code results}, with the population's index. If an
     * earlier run cached that result, it is reused. Otherwise the task is run. The task's result for a population must
     * be the same whatever that population's index is. The default implementation caches nothing.
     */
    default <T> void visitOrRecall(Task<T> task, ObjIntConsumer<T> results) {
        visit(Indices.all(names().size()), task, results);
    }

    /**
     * Returns the pairwise distances between {@code mixtures}. The default implementation computes them in this JVM.
     *
     * @param metric the distance to compute. Any of its parameters that depend on the data have already been {@link
     *     MixtureMetric#settledOn fixed} at their values for {@code mixtures}
     */
    default DistanceMatrix distances(MixtureSet mixtures, MixtureMetric metric) {
        return metric.distances(mixtures.mixtures(), pairs -> {});
    }
}
