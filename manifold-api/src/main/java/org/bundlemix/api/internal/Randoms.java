package org.bundlemix.api.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * Seeded random sampling. Each parallel task uses its own random stream, so results do not depend on the number of
 * threads.
 */
public final class Randoms {
    private Randoms() {}

    /** Returns the random stream of the task with the given number, which is determined by the seed and that number. */
    public static RandomGenerator stream(long seed, long task) {
        return new RandomStream(
                new SplittableRandom(new SplittableRandom(new SplittableRandom(seed).nextLong() + task).nextLong()));
    }

    public static double[] normal(int length, RandomGenerator random) {
        double[] values = new double[length];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    public static void shuffle(int[] values, int from, int to, RandomGenerator random) {
        for (int i = to - 1; i > from; i--) {
            int j = from + random.nextInt(i - from + 1);
            int moved = values[i];
            values[i] = values[j];
            values[j] = moved;
        }
    }

    public static int[] permutation(int count, RandomGenerator random) {
        int[] order = Indices.all(count);
        shuffle(order, 0, count, random);
        return order;
    }

    /**
     * Draws at most {@code maxSize} distinct indices from 0 to {@code count - 1}, and returns them in increasing order.
     */
    public static int[] subset(int count, int maxSize, RandomGenerator random) {
        return Arrays.stream(permutation(count, random)).limit(maxSize).sorted().toArray();
    }

    /** Draws an index with probability proportional to its weight. The weights must not all be zero. */
    public static int pick(double[] weights, RandomGenerator random) {
        double left = random.nextDouble() * Vectors.total(weights);
        int last = 0;
        for (int i = 0; i < weights.length && left >= 0; i++) {
            if (weights[i] > 0) {
                last = i;
                left -= weights[i];
            }
        }
        return last;
    }
}
