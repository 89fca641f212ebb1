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
 * Where one change point could be.
 *
 * @param index the change point in the data as they are
 * @param lower the first index of a 95% interval, which holds it
 * @param upper the last index of that interval
 * @param shares for each index that a resample chose, the share of resamples that did
 */
public record ChangeInterval(int index, int lower, int upper, SortedMap<Integer, Double> shares) {
    private static final double NEARLY_AS_WELL = 0.9;

    /** Copies the shares. */
    public ChangeInterval {
        shares = Collections.unmodifiableSortedMap(new TreeMap<>(shares));
    }

    /**
     * Returns an interval for each significant change point, in rising order, from the matrix alone. It holds every place
     * between the neighbouring changes that a permutation test does not reject, with the search's allowance for dependence.
     * A {@link Trend drift} has no true place, so there it also holds those that cut the change's segment within a tenth as well as the best. The shares are those of the
     * resamples that permute the items on each side of the change point.
     */
    public static List<ChangeInterval> of(
            DistanceMatrix distances, Segmentation segmentation, EDivisive search, int resamples, long seed) {
        Checks.atLeast("the number of resamples", resamples, 1);
        int n = distances.size();
        int[] boundaries = segmentation.boundaries();
        double[][] powers = DistancePowers.powers(distances, search.alpha());
        SplitSearch splits = new SplitSearch(powers, ChangeLocation.LEAST);
        SerialDependence dependence = search.allowedFor(powers, segmentation);
        boolean drift = Trend.of(distances, segmentation, search).verdict() == Trend.Verdict.DRIFT;
        List<ChangeInterval> intervals = new ArrayList<>();
        for (int c = 0; c < boundaries.length; c++) {
            int from = c == 0 ? 0 : boundaries[c - 1];
            int to = c == boundaries.length - 1 ? n : boundaries[c + 1];
            Checks.between(
                    "a change point of this search",
                    boundaries[c],
                    from + ChangeLocation.LEAST,
                    to - ChangeLocation.LEAST);
            int block = search.block().orElse(dependence.block(to - from));
            BlockPermutation shuffling = new BlockPermutation(block, 1, dependence.inflation(block));
            ChangeInterval interval =
                    new ChangeLocation(splits, from, to, shuffling, resamples, ~seed).interval(boundaries[c]);
            intervals.add(drift ? interval.widenedForDrift(splits, segmentation, n) : interval);
        }
        return List.copyOf(intervals);
    }

    /** Takes the segment as it was when the change was found, since a drift is cut near the middle of whatever is searched. */
    private ChangeInterval widenedForDrift(SplitSearch splits, Segmentation segmentation, int n) {
        int[] earlier = segmentation.changePoints().stream()
                .mapToInt(ChangePoint::index)
                .takeWhile(found -> found != index)
                .toArray();
        int from = Arrays.stream(earlier).filter(found -> found < index).max().orElse(0);
        int to = Arrays.stream(earlier).filter(found -> found > index).min().orElse(n);
        double[] profile = splits.profile(IntStream.range(from, to).toArray());
        double bar = NEARLY_AS_WELL * profile[Vectors.argMax(profile)];
        IntSummaryStatistics places = IntStream.range(0, profile.length)
                .filter(at -> profile[at] >= bar)
                .map(at -> from + ChangeLocation.LEAST + at)
                .summaryStatistics();
        return new ChangeInterval(index, Math.min(lower, places.getMin()), Math.max(upper, places.getMax()), shares);
    }

    /**
     * Returns an interval for each significant change point from series that the caller resampled: the central 95%. Each resampled series is split as many
     * times as the original was, with no test, and the splits are matched with the change points in order.
     *
     * @param resampled gives the distance matrix of each resample, from any thread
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

    /** A resample can run out of room before it has as many splits. */
    private static int nearest(int[] found, int index) {
        return found[Indices.sortedBy(found.length, i -> Math.abs(found[i] - index))[0]];
    }
}
