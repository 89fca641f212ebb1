package org.bundlemix.inference.internal.edivisive;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * The places that one change could have, found by inverting a test. If the change is at a place, the items on each side of
 * it are exchangeable. So the place is kept unless the best split beats it by more than it does in 95% of the series in which
 * those items are permuted. Each place that is tried costs O(resamples · n²).
 *
 * @param splits whose least part is {@link #LEAST}
 * @param from the first item of the segment before the change
 * @param to the end of the segment after it
 */
public record ChangeLocation(
        SplitSearch splits, int from, int to, BlockPermutation shuffling, int resamples, long seed) {
    /** The true change may be nearer to its neighbours than a search would place one. */
    public static final int LEAST = 2;

    private static final double LEVEL = 0.05;

    /** The search outward ends after so many places in a row are rejected. */
    private static final int PATIENCE = 8;

    public ChangeInterval interval(int index) {
        double[] observed = splits.profile(IntStream.range(from, to).toArray());
        SortedMap<Integer, Double> shares = new TreeMap<>();
        permuted(index).forEach(profile -> shares.merge(best(profile), 1.0, Double::sum));
        shares.replaceAll((place, count) -> count / resamples);
        IntSummaryStatistics kept = IntStream.of(index, best(observed)).summaryStatistics();
        // Beside a short segment no permutation test can reject the next place, however plain the step.
        if (!shares.keySet().equals(Set.of(index))) {
            kept.accept(farthestKept(observed, -1));
            kept.accept(farthestKept(observed, 1));
        }

        return new ChangeInterval(index, kept.getMin(), kept.getMax(), shares);
    }

    private int farthestKept(double[] observed, int direction) {
        int farthest = best(observed);
        for (int place = farthest + direction;
                place >= from + LEAST && place <= to - LEAST && Math.abs(place - farthest) <= PATIENCE;
                place += direction) {
            int tried = place;
            double bar = Permutations.bar(shortfall(observed, place) / shuffling.inflation(), splits.scale());
            long exceedances = permuted(place).stream()
                    .filter(profile -> shortfall(profile, tried) >= bar)
                    .count();
            farthest = (double) exceedances > LEVEL * resamples ? place : farthest;
        }
        return farthest;
    }

    private int best(double[] profile) {
        return from + LEAST + Vectors.argMax(profile);
    }

    private double shortfall(double[] profile, int place) {
        return profile[Vectors.argMax(profile)] - profile[place - from - LEAST];
    }

    private List<double[]> permuted(int place) {
        return Parallel.map(
                resamples, r -> splits.profile(shuffling.order(new int[] {from, place, to}, Randoms.stream(seed, r))));
    }
}
