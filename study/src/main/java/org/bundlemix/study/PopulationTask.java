package org.bundlemix.study;

import java.io.Serializable;

/**
 * Work on one population, done wherever that lives. On a cluster the task, all that it captures and its result are serialized.
 *
 * @param <T> its result, which should be small
 */
@FunctionalInterface
public interface PopulationTask<T> extends Serializable {
    /** Does the work. */
    T on(VisitedPopulation population);
}
