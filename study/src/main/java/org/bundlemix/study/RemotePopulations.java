package org.bundlemix.study;

import java.io.Serializable;
import java.util.List;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;

/**
 * Populations that live on other machines. A {@link Study} sends work to them, and fetches only small results.
 *
 * @deprecated implement {@link DistributedPopulations}, on which a study does every step
 */
@Deprecated
public interface RemotePopulations {
    /**
     * Work on one population, which is sent to where that lives.
     *
     * @param <T> its result
     */
    @FunctionalInterface
    interface Task<T extends Serializable> extends Serializable {
        /**
         * Does the work.
         *
         * @param study made there, from the same settings as the one that sent the task
         * @param index the population's place in the series
         */
        T run(Study study, int index, Population population);
    }

    /** Returns the populations' names, in the order of the series. */
    List<String> names();

    /** Runs a task on every population, and returns the results in that order. */
    <T extends Serializable> List<T> collect(Task<T> task);

    /**
     * Returns the distances between mixtures. By default they are computed here.
     *
     * @param metric the study's, {@link MixtureMetric#settledOn settled} on these mixtures
     */
    default DistanceMatrix distances(MixtureSet mixtures, MixtureMetric metric) {
        return metric.distances(mixtures.mixtures(), pairs -> {});
    }
}
