package org.bundlemix.inference.internal.edivisive;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;

/**
 * The block permutation scheme that generates the null distribution of the E-divisive statistic.
 *
 * @param block the length of the blocks of consecutive items that are permuted as wholes
 * @param minLag the minimum lag at which a pair of items contributes to the statistic
 * @param inflation the factor that multiplies each permuted statistic, to restore the dependence lost at block
 *     boundaries
 */
public record BlockPermutation(int block, int minLag, double inflation) {
    /** Returns the scheme that permutes blocks of the given length, with no other adjustment for serial dependence. */
    public static BlockPermutation inBlocks(int block) {
        return new BlockPermutation(block, 1, 1);
    }

    /** Returns the scheme that adjusts for {@code dependence} in segments of at most {@code length} items. */
    public static BlockPermutation allowingFor(SerialDependence dependence, int length) {
        int block = dependence.block(length);
        return new BlockPermutation(block, dependence.minLag(length), dependence.noiseInflation(block));
    }

    /**
     * Returns the matrix from which the test statistic is computed. If short lags are excluded, each segment's
     * distances are centred and the excluded pairs are set to zero; otherwise the distances are unchanged.
     */
    public double[][] testedDistances(double[][] distances, int[] bounds) {
        if (minLag == 1) {
            return distances;
        }
        double[][] tested = Matrices.zeros(distances.length, distances.length);
        for (int s = 1; s < bounds.length; s++) {
            int from = bounds[s - 1];
            double[][] centred =
                    DistanceCentring.of(distances, from, bounds[s], Math.min(minLag, (bounds[s] - from) / 6 + 1));
            for (int row = 0; row < centred.length; row++) {
                System.arraycopy(centred[row], 0, tested[from + row], from, centred.length);
            }
        }
        return tested;
    }

    /**
     * Returns a random permutation of the indices from the first bound to the last, in which circular blocks are
     * shuffled within each segment.
     */
    public int[] order(int[] bounds, RandomGenerator random) {
        int first = bounds[0];
        int[] order = IntStream.range(first, bounds[bounds.length - 1]).toArray();
        for (int s = 1; s < bounds.length; s++) {
            int from = bounds[s - 1];
            int length = bounds[s] - from;
            if (block == 1) {
                Randoms.shuffle(order, from - first, bounds[s] - first, random);
                continue;
            }
            int offset = random.nextInt(length);
            int position = from - first;
            for (int blockIndex : Randoms.permutation((length - 1) / block + 1, random)) {
                for (int i = blockIndex * block; i < length && i - blockIndex * block < block; i++) {
                    order[position++] = from + (i + offset) % length;
                }
            }
        }
        return order;
    }
}
