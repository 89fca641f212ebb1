package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.internal.permutation.WestfallYoung;

/** Whether the order of a series matters: the least p-value over all views and {@link PatternScan.Pattern patterns}, under free permutations. */
public final class ExchangeabilityTest {
    private static final List<PatternScan.Pattern> PATTERNS = List.of(PatternScan.Pattern.values());

    /** Steps and bursts are what most series are searched for, so the p-value of a line or of likeness counts so many times. */
    private static final int COST_OF_OTHERS = 3;

    /** While the verdict of a test of a series is in doubt, its draws go on to the next of these multiples. */
    static final int[] MULTIPLES = {1, 5};

    private ExchangeabilityTest() {}

    /** Some views of a run of populations, which are permuted together. */
    private record Stretch(List<ViewSeries> views, PatternScan scan) {
        double[] statistics(int[] order) {
            return Vectors.join(views.stream()
                    .map(view -> view.statistics(scan.of(view.rows(), order), PATTERNS))
                    .toList());
        }
    }

    public static Course.Order of(List<ViewSeries> views, PatternScan scan, int permutations, double level, long seed) {
        if (views.isEmpty()) {
            return new Course.Order(1, Map.of());
        }
        WestfallYoung least = permuted(List.of(new Stretch(views, scan)), permutations, level, seed);
        Map<View, Integer> counts = new EnumMap<>(View.class);
        views.forEach(
                view -> counts.merge(view.view(), (int) costs(PATTERNS, view).count(), Integer::sum));
        return new Course.Order(least.overall(), least.byView(counts));
    }

    /** Returns one p-value for whether the order matters within any segment. A segment that has no room for a break is left out. */
    static double within(
            List<ViewSeries> views, double[] times, Segments segments, int permutations, double level, long seed) {
        int[] bounds = segments.bounds(times.length);
        return permuted(
                        IntStream.range(1, bounds.length)
                                .filter(s -> bounds[s] - bounds[s - 1] >= 2 * Segments.SHORTEST)
                                .mapToObj(s -> new Stretch(
                                        views.stream()
                                                .map(view -> view.stretch(
                                                        bounds[s - 1], bounds[s], Randoms.stream(seed, -2)))
                                                .toList(),
                                        new PatternScan(Arrays.copyOfRange(times, bounds[s - 1], bounds[s]))))
                                .toList(),
                        permutations,
                        level,
                        seed)
                .overall();
    }

    private static WestfallYoung permuted(List<Stretch> stretches, int permutations, double level, long seed) {
        int[] costs = stretches.stream()
                .flatMap(stretch -> stretch.views.stream())
                .flatMapToInt(view -> costs(PATTERNS, view))
                .toArray();
        return WestfallYoung.untilDecided(
                draw -> {
                    RandomGenerator random = Randoms.stream(seed, draw);
                    return Vectors.join(stretches.stream()
                            .map(stretch -> {
                                int n = stretch.views.get(0).rows().length;
                                return stretch.statistics(draw == 0 ? Indices.all(n) : Randoms.permutation(n, random));
                            })
                            .toList());
                },
                permutations,
                MULTIPLES,
                level,
                draws -> WestfallYoung.ofTails(draws, costs));
    }

    /** Returns one cost for each of a view's statistics. */
    static IntStream costs(List<PatternScan.Pattern> patterns, ViewSeries view) {
        return patterns.stream()
                .flatMapToInt(pattern -> IntStream.generate(
                                () -> pattern == PatternScan.Pattern.STEP || pattern == PatternScan.Pattern.WINDOW
                                        ? 1
                                        : COST_OF_OTHERS)
                        .limit(view.hasColumns() ? 2 : 1));
    }
}
