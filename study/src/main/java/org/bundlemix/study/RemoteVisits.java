package org.bundlemix.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.study.internal.visits.Visits;

/** Adapts the deprecated {@link RemotePopulations} to {@link DistributedPopulations}. */
@SuppressWarnings("deprecation")
record RemoteVisits(RemotePopulations remote) implements DistributedPopulations {
    /** Holds a task's result, or an empty list for a population that was not requested. */
    private record Reply<T>(List<T> result) implements Serializable {}

    @Override
    public List<String> names() {
        return remote.names();
    }

    @Override
    public <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results) {
        BitSet wanted = new BitSet();
        Arrays.stream(indices).forEach(wanted::set);
        List<Reply<T>> replies = remote.collect((study, index, population) -> new Reply<>(
                wanted.get(index)
                        ? Collections.singletonList(Visits.arrived(
                                        task,
                                        study.settings().plugins(),
                                        study.settings().estimatorChoice().object())
                                .run(index, population))
                        : List.<T>of()));
        Arrays.stream(indices)
                .forEach(index -> results.accept(replies.get(index).result.get(0), index));
    }

    @Override
    public DistanceMatrix distances(MixtureSet mixtures, MixtureMetric metric) {
        return remote.distances(mixtures, metric);
    }
}
