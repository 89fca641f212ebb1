package org.bundlemix.study.internal.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.DistributedPopulations;
import org.bundlemix.study.internal.SpecimenNames;

/**
 * Restricts the data to the complete cases: the populations, or specimens, that have a value in every column that the
 * design uses.
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class CompleteRows {
    private CompleteRows() {}

    /** Returns the complete cases of {@code all}. Populations on a cluster are returned unfiltered. */
    public static Populations of(Populations all, Anova design, boolean specimens, Consumer<String> warnings) {
        if (all instanceof DistributedPopulations) {
            return all;
        }
        if (specimens) {
            List<Population> held =
                    IntStream.range(0, all.names().size()).mapToObj(all::get).toList();
            Set<Integer> kept = Arrays.stream(design.sheet()
                            .complete(
                                    SpecimenNames.of(held, Optional.of(design.sheet()))
                                            .names(),
                                    design.columns(),
                                    warnings))
                    .boxed()
                    .collect(Collectors.toSet());
            List<Population> left = new ArrayList<>();
            int first = 0;
            for (Population population : held) {
                int offset = first;
                int[] rows = IntStream.range(0, population.size())
                        .filter(row -> kept.contains(offset + row))
                        .toArray();
                left.addAll(rows.length == 0 ? List.of() : List.of(population.select(rows)));
                first += population.size();
            }
            return Populations.of(left);
        }
        int[] kept = design.sheet().complete(all.names(), design.columns(), warnings);
        return kept.length == all.names().size()
                ? all
                : all.areHeld()
                        ? Populations.of(Arrays.stream(kept).mapToObj(all::get).toList())
                        : new Subset(all, kept, Indices.select(all.names(), kept));
    }

    private record Subset(Populations all, int[] keptIndices, List<String> names) implements Populations {
        @Override
        public <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results) {
            all.visit(
                    Indices.select(keptIndices, indices),
                    (index, population) -> task.run(Arrays.binarySearch(keptIndices, index), population),
                    (result, index) -> results.accept(result, Arrays.binarySearch(keptIndices, index)));
        }
    }
}
