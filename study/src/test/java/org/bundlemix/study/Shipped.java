package org.bundlemix.study;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;

/** Populations behind a wire: every task and every result is serialized on its way, as on a cluster. */
record Shipped(List<Population> all) implements DistributedPopulations {
    @SuppressWarnings("unchecked")
    static <T> T copyOf(T value) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
            }
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<String> names() {
        return all.stream().map(Population::name).toList();
    }

    @Override
    public <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results) {
        Task<T> there = copyOf(task).arrived(Plugins.installed());
        Arrays.stream(indices).forEach(p -> results.accept(copyOf(there.run(p, all.get(p))), p));
    }
}
