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
     * Runs {@code task} on every population, or reuses a result that an earlier run cached, and passes each result to
     * {@code results} with the population's index. The task's result must depend only on the population, and not on its
     * index. The default implementation caches nothing.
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
