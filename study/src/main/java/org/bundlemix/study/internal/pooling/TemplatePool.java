package org.bundlemix.study.internal.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.internal.visits.Visits;

/**
 * Chooses the points that the registration template is fitted to. The choice depends only on one invariant number (a
 * key) for each point, so it is unaffected by the order and pose of the input.
 */
public final class TemplatePool {
    private static final int SIZE = 256;

    private TemplatePool() {}

    /** Computes every observation's key, and then fetches only the chosen points. */
    public static List<double[]> of(Visits visits) {
        List<double[]> keys = visits.quickly(
                "Surveying the shapes",
                visit -> visit.conversion().sample().pointsOneByOne().stream()
                        .mapToDouble(visit.recipe().manifold().preparation().orElseThrow()::poolKey)
                        .toArray());
        return new PooledRows(keys.stream().mapToInt(own -> own.length).toArray())
                .unregisteredPoints(
                        visits,
                        "Choosing shapes",
                        Arrays.stream(choose(Vectors.join(keys))).asLongStream().toArray());
    }

    /**
     * Cuts the sorted keys into strata of equal size, and returns the index of the most isolated key in each. Its rank
     * is the least likely to be changed by rounding in the input.
     */
    static int[] choose(double[] keys) {
        int n = keys.length;
        int[] order = Indices.sortedBy(n, i -> keys[i]);
        if (n <= SIZE) {
            return order;
        }
        double[] isolation = new double[n];
        for (int rank = 1; rank < n - 1; rank++) {
            double key = keys[order[rank]];
            double gap = Math.min(key - keys[order[rank - 1]], keys[order[rank + 1]] - key);
            // The keys of copies of one shape differ only by rounding error, which must not decide among them.
            isolation[rank] = gap < 1e-11 ? 0 : gap;
        }
        return IntStream.range(0, SIZE)
                .map(stratum -> {
                    int from = (int) ((long) stratum * n / SIZE);
                    int to = (int) ((stratum + 1L) * n / SIZE);
                    return order[from + Vectors.argMax(Arrays.copyOfRange(isolation, from, to))];
                })
                .toArray();
    }
}
