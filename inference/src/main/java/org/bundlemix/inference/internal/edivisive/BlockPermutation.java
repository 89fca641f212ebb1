package org.bundlemix.inference.internal.edivisive;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;

/**
 * How a test stands in for a series with no change.
 *
 * @param block the length of the runs that are permuted whole
 * @param leastLag the least lag of the pairs that count
 * @param inflation what a permuted statistic is multiplied by, for the dependence that the blocks lose at their ends
 */
public record BlockPermutation(int block, int leastLag, double inflation) {
    /** Returns plain permutations of runs of a given length. */
    public static BlockPermutation inBlocks(int block) {
        return new BlockPermutation(block, 1, 1);
    }

    /** Returns what allows for a dependence, in segments of up to this length. */
    public static BlockPermutation allowingFor(SerialDependence dependence, int length) {
        int block = dependence.block(length);
        return new BlockPermutation(block, dependence.leastLag(length), dependence.inflationOfNoise(block));
    }

    /** Returns the distances that the test is made on. */
    public double[][] counted(double[][] distances, int[] bounds) {
        if (leastLag == 1) {
            return distances;
        }
        double[][] counted = Matrices.zeros(distances.length, distances.length);
        for (int s = 1; s < bounds.length; s++) {
            int from = bounds[s - 1];
            double[][] centred =
                    DistanceCentring.of(distances, from, bounds[s], Math.min(leastLag, (bounds[s] - from) / 6 + 1));
            for (int row = 0; row < centred.length; row++) {
                System.arraycopy(centred[row], 0, counted[from + row], from, centred.length);
            }
        }
        return counted;
    }

    /** Returns the items from the first bound to the last, each segment's in circular blocks in a random order. */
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
            int place = from - first;
            for (int run : Randoms.permutation((length - 1) / block + 1, random)) {
                for (int i = run * block; i < length && i - run * block < block; i++) {
                    order[place++] = from + (i + offset) % length;
                }
            }
        }
        return order;
    }
}
