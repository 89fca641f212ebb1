package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Computes barycentres of the same mixtures under many weightings. Each search is warm-started from the finished
 * barycentre whose weights are nearest, following a minimum spanning tree of the weightings (Prim 1957), and inherits
 * that barycentre's costs, plans and aligned factors. The tree alone determines the starts, so the results do not
 * depend on the number of threads.
 */
final class BarycenterFamily {
    private BarycenterFamily() {}

    /**
     * Returns the barycentres for all the weightings in {@code shares}, given the outcome {@code first} for the first
     * weighting. {@code progress} receives 1 for each further barycentre that is finished.
     */
    static List<Barycenter> of(
            List<PreparedMixture> inputs,
            List<double[]> shares,
            BarycenterSearch.Outcome first,
            BarycenterSearch.Limits limits,
            IntConsumer progress) {
        int[] parents = parents(shares);
        List<Barycenter> results = new ArrayList<>(Collections.nCopies(shares.size(), first.barycenter()));
        Map<Integer, BarycenterCandidate> level = Map.of(0, first.candidate());
        while (!level.isEmpty()) {
            Map<Integer, BarycenterCandidate> starts = level;
            int[] children = IntStream.range(1, parents.length)
                    .filter(i -> starts.containsKey(parents[i]))
                    .toArray();
            Map<Integer, BarycenterCandidate> next = new ConcurrentHashMap<>();
            Parallel.forEach(children.length, c -> {
                int child = children[c];
                BarycenterSearch.Outcome outcome = new BarycenterSearch(inputs, shares.get(child), limits)
                        .continuing(Objects.requireNonNull(starts.get(parents[child])));
                results.set(child, outcome.barycenter());
                if (Arrays.stream(parents).anyMatch(parent -> parent == child)) {
                    next.put(child, outcome.candidate());
                }
                progress.accept(1);
            });
            level = next;
        }
        return List.copyOf(results);
    }

    private static int[] parents(List<double[]> shares) {
        int count = shares.size();
        int[] parents = new int[count];
        double[] gaps = Vectors.filled(count, Double.POSITIVE_INFINITY);
        boolean[] joined = new boolean[count];
        for (int last = 0; last >= 0; ) {
            joined[last] = true;
            int nearest = -1;
            for (int i = 0; i < count; i++) {
                if (!joined[i]) {
                    double gap = Vectors.squaredDistance(shares.get(i), shares.get(last));
                    parents[i] = gap < gaps[i] ? last : parents[i];
                    gaps[i] = Math.min(gaps[i], gap);
                    nearest = nearest < 0 || gaps[i] < gaps[nearest] ? i : nearest;
                }
            }
            last = nearest;
        }
        return parents;
    }
}
