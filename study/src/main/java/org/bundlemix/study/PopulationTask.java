package org.bundlemix.study;

import java.io.Serializable;

/**
 * A computation on one population, which runs wherever that population is stored. On a cluster, the task, everything
 * that it captures and its result are serialized.
 *
 * @param <T> the type of the result, which should be small because one is kept for each population
 */
@FunctionalInterface
public interface PopulationTask<T> extends Serializable {
    /** Computes this task's result for one population. */
    T on(VisitedPopulation population);
}
