package org.bundlemix.study;

import java.io.Serializable;
import java.util.List;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;

/**
 * Populations that are stored on other machines. A {@link Study} sends tasks to them, and fetches only small results.
 *
 * @deprecated implement {@link DistributedPopulations} instead, which supports every step of a study
 */
@Deprecated
public interface RemotePopulations {
    /**
     * A computation on one population, which is sent to the machine that stores the population.
     *
     * @param <T> the type of the result
     */
    @FunctionalInterface
    interface Task<T extends Serializable> extends Serializable {
        /**
         * Computes this task's result for one population.
         *
         * @param study a study created on the remote machine, with the same settings as the study that sent the task
         * @param index the population's position among all the study's populations, counted from 0
         */
        T run(Study study, int index, Population population);
    }

    /** Returns the populations' names, in the order in which the study is to analyse them. */
    List<String> names();

    /** Runs {@code task} on every population, and returns the results in the order of {@link #names}. */
    <T extends Serializable> List<T> collect(Task<T> task);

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
