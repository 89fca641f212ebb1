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

/**
 * Tests the null hypothesis that the populations of a series are exchangeable. The test is a Westfall-Young min-p
 * combination over all views (families of features) and {@link PatternScan.Pattern patterns in time}, under
 * unrestricted permutation.
 */
public final class ExchangeabilityTest {
    private static final List<PatternScan.Pattern> PATTERNS = List.of(PatternScan.Pattern.values());

    /**
     * The factor that multiplies the p-values of the linear and autocorrelation patterns. It favours steps and bursts,
     * which are what most series are searched for.
     */
    private static final int SECONDARY_PATTERN_PENALTY = 3;

    /**
     * While the p-value of a test on a series is too close to the significance level to decide, the number of draws is
     * raised to the next of these multiples.
     */
    static final int[] PERMUTATION_MULTIPLES = {1, 5};

    private ExchangeabilityTest() {}

    /** The views of a run of consecutive populations. All the views are permuted in the same order. */
    private record Subseries(List<FeatureSeries> views, PatternScan scan) {
        double[] statistics(int[] order) {
            return Vectors.join(views.stream()
                    .map(view -> view.statistics(scan.of(view.rows(), order), PATTERNS))
                    .toList());
        }
    }

    public static Course.Order of(
            List<FeatureSeries> views, PatternScan scan, int permutations, double level, long seed) {
        if (views.isEmpty()) {
            return new Course.Order(1, Map.of());
        }
        WestfallYoung minP = permutationTest(List.of(new Subseries(views, scan)), permutations, level, seed);
        Map<View, Integer> counts = new EnumMap<>(View.class);
        views.forEach(view ->
                counts.merge(view.view(), (int) penalties(PATTERNS, view).count(), Integer::sum));
        return new Course.Order(minP.overall(), minP.byView(counts));
    }

    /**
     * Returns one p-value for the null hypothesis that the populations are exchangeable within every segment. Segments
     * too short to contain a break are ignored.
     */
    static double withinSegments(
            List<FeatureSeries> views, double[] times, Segments segments, int permutations, double level, long seed) {
        int[] bounds = segments.bounds(times.length);
        return permutationTest(
                        IntStream.range(1, bounds.length)
                                .filter(s -> bounds[s] - bounds[s - 1] >= 2 * Segments.MIN_LENGTH)
                                .mapToObj(s -> new Subseries(
                                        views.stream()
                                                .map(view -> view.subseries(
                                                        bounds[s - 1], bounds[s], Randoms.stream(seed, -2)))
                                                .toList(),
                                        new PatternScan(Arrays.copyOfRange(times, bounds[s - 1], bounds[s]))))
                                .toList(),
                        permutations,
                        level,
                        seed)
                .overall();
    }

    private static WestfallYoung permutationTest(
            List<Subseries> allSubseries, int permutations, double level, long seed) {
        int[] penalties = allSubseries.stream()
                .flatMap(subseries -> subseries.views.stream())
                .flatMapToInt(view -> penalties(PATTERNS, view))
                .toArray();
        return WestfallYoung.untilDecided(
                draw -> {
                    RandomGenerator random = Randoms.stream(seed, draw);
                    return Vectors.join(allSubseries.stream()
                            .map(subseries -> {
                                int n = subseries.views.get(0).rows().length;
                                return subseries.statistics(
                                        draw == 0 ? Indices.all(n) : Randoms.permutation(n, random));
                            })
                            .toList());
                },
                permutations,
                PERMUTATION_MULTIPLES,
                level,
                draws -> WestfallYoung.ofExponentialTails(draws, penalties));
    }

    /** Returns the factor that multiplies the p-value of each of the view's statistics. */
    static IntStream penalties(List<PatternScan.Pattern> patterns, FeatureSeries view) {
        return patterns.stream()
                .flatMapToInt(pattern -> IntStream.generate(
                                () -> pattern == PatternScan.Pattern.STEP || pattern == PatternScan.Pattern.WINDOW
                                        ? 1
                                        : SECONDARY_PATTERN_PENALTY)
                        .limit(view.hasColumns() ? 2 : 1));
    }
}
