package org.bundlemix.inference;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/** Whether the order of a series matters: the least p-value over all views and {@link Scan.Pattern patterns}, under free permutations. */
final class OrderTest {
    private static final List<Scan.Pattern> PATTERNS = List.of(Scan.Pattern.values());

    /** Steps and bursts are what most series are searched for, so the p-value of a line or of likeness counts so many times. */
    private static final int COST_OF_OTHERS = 3;

    private OrderTest() {}

    static Course.Order of(List<ViewSeries> views, Scan scan, int permutations, long seed) {
        if (views.isEmpty()) {
            return new Course.Order(1, Map.of());
        }
        int n = views.get(0).rows().length;
        LeastP least = LeastP.ofTails(
                Parallel.map(permutations + 1, draw -> {
                    int[] order = draw == 0 ? Indices.all(n) : Randoms.permutation(n, Randoms.stream(seed, draw));
                    return Vectors.join(views.stream()
                            .map(view -> view.statistics(scan.of(view.rows(), order), PATTERNS))
                            .toList());
                }),
                views.stream().flatMapToInt(view -> costs(PATTERNS, view)).toArray());
        Map<View, Integer> counts = new EnumMap<>(View.class);
        views.forEach(
                view -> counts.merge(view.view(), (int) costs(PATTERNS, view).count(), Integer::sum));
        return new Course.Order(least.overall(), least.byView(counts));
    }

    /** Returns one cost for each of a view's statistics. */
    static IntStream costs(List<Scan.Pattern> patterns, ViewSeries view) {
        return patterns.stream()
                .flatMapToInt(pattern -> IntStream.generate(() ->
                                pattern == Scan.Pattern.STEP || pattern == Scan.Pattern.WINDOW ? 1 : COST_OF_OTHERS)
                        .limit(view.hasColumns() ? 2 : 1));
    }
}
