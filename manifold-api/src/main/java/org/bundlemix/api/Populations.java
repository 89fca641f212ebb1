package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;

/**
 * A collection of populations that can be processed one at a time, so they need not fit in memory together. The data
 * may be in memory, in files or on a Spark cluster. A study runs {@link Task tasks} on the populations and keeps only
 * the tasks' results, which are small. Its memory use therefore depends on the size of the largest population and on
 * the number of threads.
 */
public interface Populations {
    /**
     * A computation on one population. The task may be serialised and run in another JVM, in which case its result must
     * be serializable too.
     *
     * @param <T> the type of the task's result
     */
    @FunctionalInterface
    interface Task<T> extends Serializable {
        /**
         * Runs the computation on one population and returns the result.
         *
         * @param index the population's position in {@link Populations#names}
         */
        T run(int index, Population population);

        /**
         * Returns the task to run in another JVM. This method is called in that JVM, after this task has been sent
         * there. Override this method to rebuild state from that JVM's plugins; the default returns this task.
         */
        default Task<T> arrived(Plugins plugins) {
            return this;
        }
    }

    /** Wraps a list of populations that are already in memory. */
    static Populations of(List<Population> populations) {
        return new InMemoryPopulations(List.copyOf(populations));
    }

    /** Returns the names of the populations, in index order. */
    List<String> names();

    /**
     * Runs a task on each of the populations at the given indices, which must be distinct. An implementation must
     * supply the same data each time that it runs a task on the same population.
     *
     * @param results receives each result with its population's index; it may be called in any order, and from several
     *     threads at once
     */
    <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results);

    /**
     * Returns whether all the populations are already in this JVM's memory. If so, a study converts their observations
     * to points of the manifold once and caches the points, instead of converting them on every pass over the data.
     */
    default boolean areHeld() {
        return false;
    }

    /** Returns the population at the given index, loading it into this JVM if necessary. */
    default Population get(int index) {
        AtomicReference<Population> found = new AtomicReference<>();
        visit(
                new int[] {Objects.checkIndex(index, names().size())},
                (place, population) -> population,
                (population, place) -> found.set(population));
        return Objects.requireNonNull(found.get());
    }
}
