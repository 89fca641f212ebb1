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
 * Computes a confidence interval for the location of one change point by inverting a permutation test. If the change is
 * at a candidate location, the items on each side of that location are exchangeable. The test statistic is the energy
 * statistic of the best split minus that of the candidate, and the candidate is rejected if this gap exceeds its 95th
 * percentile under permutation within each side. Each candidate costs O(resamples · n²).
 *
 * @param splits the split search, whose minimum part size must be {@link #MIN_PART_SIZE}
 * @param from the index of the first item of the segment before the change
 * @param to the end index, exclusive, of the segment after the change
 */
public record ChangeLocation(
        SplitSearch splits, int from, int to, BlockPermutation blockPermutation, int resamples, long seed) {
    /**
     * The minimum number of items on each side of a candidate location. It is below the search's usual minimum, because
     * the true change may be closer to an adjacent change than the search would place it.
     */
    public static final int MIN_PART_SIZE = 2;

    private static final double LEVEL = 0.05;

    /** The outward scan stops after this many consecutive locations are rejected. */
    private static final int MAX_CONSECUTIVE_REJECTIONS = 8;

    public ChangeInterval interval(int index) {
        double[] observed = splits.profile(IntStream.range(from, to).toArray());
        SortedMap<Integer, Double> shares = new TreeMap<>();
        permutedProfiles(index).forEach(profile -> shares.merge(bestLocation(profile), 1.0, Double::sum));
        shares.replaceAll((location, count) -> count / resamples);
        IntSummaryStatistics accepted =
                IntStream.of(index, bestLocation(observed)).summaryStatistics();
        // Skip the scan if every resample agrees with the estimate. Next to a short segment, no permutation test could
        // reject the adjacent location, however clear the step.
        if (!shares.keySet().equals(Set.of(index))) {
            accepted.accept(farthestAccepted(observed, -1));
            accepted.accept(farthestAccepted(observed, 1));
        }

        return new ChangeInterval(index, accepted.getMin(), accepted.getMax(), shares);
    }

    private int farthestAccepted(double[] observed, int direction) {
        int farthest = bestLocation(observed);
        for (int location = farthest + direction;
                location >= from + MIN_PART_SIZE
                        && location <= to - MIN_PART_SIZE
                        && Math.abs(location - farthest) <= MAX_CONSECUTIVE_REJECTIONS;
                location += direction) {
            int candidate = location;
            double threshold = Permutations.threshold(
                    gapToMaximum(observed, location) / blockPermutation.inflation(), splits.scale());
            long exceedances = permutedProfiles(location).stream()
                    .filter(profile -> gapToMaximum(profile, candidate) >= threshold)
                    .count();
            farthest = (double) exceedances > LEVEL * resamples ? location : farthest;
        }
        return farthest;
    }

    private int bestLocation(double[] profile) {
        return from + MIN_PART_SIZE + Vectors.argMax(profile);
    }

    private double gapToMaximum(double[] profile, int location) {
        return profile[Vectors.argMax(profile)] - profile[location - from - MIN_PART_SIZE];
    }

    private List<double[]> permutedProfiles(int location) {
        return Parallel.map(
                resamples,
                r -> splits.profile(blockPermutation.order(new int[] {from, location, to}, Randoms.stream(seed, r))));
    }
}
