package org.bundlemix.study;

import java.util.function.ObjIntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Populations;
import org.bundlemix.api.kit.Indices;

/** Populations on a cluster, which can also keep results between runs and share out the comparing of mixtures. */
public interface DistributedPopulations extends Populations {
    /** Runs a task on every population. Its result depends on the population and not on its place, so an earlier run's may serve. */
    default <T> void visitOrRecall(Task<T> task, ObjIntConsumer<T> results) {
        visit(Indices.all(names().size()), task, results);
    }

    /**
     * Returns the distances between mixtures. By default they are computed here.
     *
     * @param metric the study's, {@link MixtureMetric#settledOn settled} on these mixtures
     */
    default DistanceMatrix distances(MixtureSet mixtures, MixtureMetric metric) {
        return metric.distances(mixtures.mixtures(), pairs -> {});
    }
}
