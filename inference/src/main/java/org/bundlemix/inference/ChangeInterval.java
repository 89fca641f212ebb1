package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.edivisive.BlockPermutation;
import org.bundlemix.inference.internal.edivisive.ChangeLocation;
import org.bundlemix.inference.internal.edivisive.SerialDependence;
import org.bundlemix.inference.internal.edivisive.SplitSearch;
import org.bundlemix.inference.internal.linear.DistancePowers;

/**
 * A 95% confidence interval for the location of one change point found by {@link EDivisive}.
 *
 * @param index the estimated change point: the 0-based index of the first item of the new segment
 * @param lower the smallest index in the interval; it is at most {@code index}
 * @param upper the largest index in the interval; it is at least {@code index}
 * @param shares the resampling distribution of the estimate: for each index, the proportion of resamples that put the
 *     change point there
 */
public record ChangeInterval(int index, int lower, int upper, SortedMap<Integer, Double> shares) {
    private static final double NEAR_MAXIMUM_RATIO = 0.9;

    /** Creates the interval with an unmodifiable copy of the resampling distribution. */
    public ChangeInterval {
        shares = Collections.unmodifiableSortedMap(new TreeMap<>(shares));
    }

    /**
     * Returns a 95% confidence interval for each significant change point, in series order, by inverting a permutation
     * test on the distance matrix. Each location between the previous change point and the next one is tested as the
     * true location. The interval spans the locations that this test accepts. The test makes the same adjustment for
     * serial dependence as {@code search}.
     *
     * <p>A {@link Trend steady drift} has no true change point. If a drift explains the series better than steps do,
     * each interval is widened. It then includes every location whose energy statistic is at least 90% of the maximum
     * in the segment that the change point split.
     *
     * <p>Each interval also holds the {@link #shares resampling distribution} of its change point. Each of the
     * {@code resamples} resampled series is made by permuting the items separately on each side of that change point.
     */
    public static List<ChangeInterval> of(
            DistanceMatrix distances, Segmentation segmentation, EDivisive search, int resamples, long seed) {
        Checks.atLeast("the number of resamples", resamples, 1);
        int n = distances.size();
        int[] boundaries = segmentation.boundaries();
        double[][] powers = DistancePowers.powers(distances, search.alpha());
        SplitSearch splits = new SplitSearch(powers, ChangeLocation.MIN_PART_SIZE);
        SerialDependence dependence = search.adjustedDependence(powers, segmentation);
        boolean drift = Trend.of(distances, segmentation, search).verdict() == Trend.Verdict.DRIFT;
        List<ChangeInterval> intervals = new ArrayList<>();
        for (int c = 0; c < boundaries.length; c++) {
            int from = c == 0 ? 0 : boundaries[c - 1];
            int to = c == boundaries.length - 1 ? n : boundaries[c + 1];
            Checks.between(
                    "the index of a change point",
                    boundaries[c],
                    from + ChangeLocation.MIN_PART_SIZE,
                    to - ChangeLocation.MIN_PART_SIZE);
            int block = search.block().orElse(dependence.block(to - from));
            BlockPermutation blockPermutation = new BlockPermutation(block, 1, dependence.inflation(block));
            ChangeInterval interval =
                    new ChangeLocation(splits, from, to, blockPermutation, resamples, ~seed).interval(boundaries[c]);
            intervals.add(drift ? interval.widenedForDrift(splits, segmentation, n) : interval);
        }
        return List.copyOf(intervals);
    }

    /**
     * Widens this interval to every split whose statistic is near the maximum. It uses the segment as it was when the
     * change was found, because E-divisive splits a drift near the middle of whichever segment it searches.
     */
    private ChangeInterval widenedForDrift(SplitSearch splits, Segmentation segmentation, int n) {
        int[] earlier = segmentation.changePoints().stream()
                .mapToInt(ChangePoint::index)
                .takeWhile(found -> found != index)
                .toArray();
        int from = Arrays.stream(earlier).filter(found -> found < index).max().orElse(0);
        int to = Arrays.stream(earlier).filter(found -> found > index).min().orElse(n);
        double[] statistics = splits.profile(IntStream.range(from, to).toArray());
        double threshold = NEAR_MAXIMUM_RATIO * statistics[Vectors.argMax(statistics)];
        IntSummaryStatistics nearMaximum = IntStream.range(0, statistics.length)
                .filter(at -> statistics[at] >= threshold)
                .map(at -> from + ChangeLocation.MIN_PART_SIZE + at)
                .summaryStatistics();
        return new ChangeInterval(
                index, Math.min(lower, nearMaximum.getMin()), Math.max(upper, nearMaximum.getMax()), shares);
    }

    /**
     * Returns a central 95% percentile interval for each significant change point, from series that the caller
     * resamples. Each resampled series is split as many times as the original was, without testing, and its splits are
     * matched with the original change points in series order.
     *
     * @param segmentation the change points found in the original series
     * @param search the search that found those change points
     * @param resamples the number of resampled series
     * @param resampled a function from the 0-based index of a resampled series to its distance matrix; it may be called
     *     from any thread
     */
    public static List<ChangeInterval> of(
            Segmentation segmentation, EDivisive search, int resamples, IntFunction<DistanceMatrix> resampled) {
        int[] boundaries = segmentation.boundaries();
        if (boundaries.length == 0) {
            return List.of();
        }
        List<int[]> splits = Parallel.map(
                Checks.atLeast("the number of resamples", resamples, 1),
                r -> search.splits(resampled.apply(r), boundaries.length));
        return IntStream.range(0, boundaries.length)
                .mapToObj(c -> of(
                        boundaries[c],
                        splits.stream()
                                .mapToInt(found ->
                                        found.length == boundaries.length ? found[c] : nearest(found, boundaries[c]))
                                .sorted()
                                .toArray()))
                .toList();
    }

    private static ChangeInterval of(int index, int[] sorted) {
        SortedMap<Integer, Double> shares = new TreeMap<>();
        Arrays.stream(sorted).forEach(chosen -> shares.merge(chosen, 1.0, Double::sum));
        shares.replaceAll((chosen, count) -> count / sorted.length);
        int tail = (int) (0.025 * sorted.length);
        return new ChangeInterval(
                index, Math.min(index, sorted[tail]), Math.max(index, sorted[sorted.length - 1 - tail]), shares);
    }

    /**
     * Returns the split in {@code found} that is nearest to {@code index}. This is needed when a resample's segments
     * become too short to yield as many splits as the original series.
     */
    private static int nearest(int[] found, int index) {
        return found[Indices.sortedBy(found.length, i -> Math.abs(found[i] - index))[0]];
    }
}
