package org.bundlemix.api;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;

/** The implementation of {@link Populations} that holds every population in this JVM's memory. */
final class InMemoryPopulations implements Populations {
    private final List<Population> populations;
    private final List<String> names;

    InMemoryPopulations(List<Population> populations) {
        this.populations = populations;
        this.names = populations.stream().map(Population::name).toList();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results) {
        Parallel.forEach(
                indices.length, i -> results.accept(task.run(indices[i], populations.get(indices[i])), indices[i]));
    }

    @Override
    public boolean areHeld() {
        return true;
    }

    @Override
    public String toString() {
        return Texts.counted(names.size(), "population") + " in memory";
    }
}
