package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;

/**
 * Populations that are visited and need not be held: in memory, in files, or on a cluster. A study sends tasks to them and keeps
 * only the small results, so its memory follows the largest population and the number of threads.
 */
public interface Populations {
    /**
     * Work on one population. It may be sent to another JVM, and its result must then be serializable too.
     *
     * @param <T> its result
     */
    @FunctionalInterface
    interface Task<T> extends Serializable {
        /** Does the work, given the population's place among all. */
        T run(int index, Population population);

        /** Returns the task that runs in a JVM which this one was sent to, given that JVM's plugins. */
        default Task<T> arrived(Plugins plugins) {
            return this;
        }
    }

    /** Returns populations that are in memory. */
    static Populations of(List<Population> populations) {
        return new HeldPopulations(List.copyOf(populations));
    }

    /** Returns the names, in order. */
    List<String> names();

    /**
     * Runs a task on the populations at some distinct places. Each visit must find a population as the last one did.
     *
     * @param results takes each result with its population's place, in any order, and from several threads at once
     */
    <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results);

    /** Returns whether all are in this JVM's memory anyway. A study then keeps their points, and does not make them at each visit. */
    default boolean areHeld() {
        return false;
    }

    /** Fetches one population. */
    default Population get(int index) {
        AtomicReference<Population> found = new AtomicReference<>();
        visit(
                new int[] {Objects.checkIndex(index, names().size())},
                (place, population) -> population,
                (population, place) -> found.set(population));
        return Objects.requireNonNull(found.get());
    }
}
