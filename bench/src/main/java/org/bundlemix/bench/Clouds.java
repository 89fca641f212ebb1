package org.bundlemix.bench;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/**
 * Generates points in 15 dimensions from two Gaussian clusters, 4 apart and with weights 0.6 and 0.4. The standard
 * deviation falls from 1 on the first axis to 0.5 on the last.
 */
final class Clouds {
    static final int DIMENSION = 15;
    static final Trivialization FRAME = Generated.frame("euclidean:dim=" + DIMENSION);

    private Clouds() {}

    static double[] point(RandomGenerator random) {
        return point(cluster(random), Randoms.normal(DIMENSION, random));
    }

    static int cluster(RandomGenerator random) {
        return random.nextDouble() < 0.4 ? 1 : 0;
    }

    /** Returns the point of {@code cluster} that corresponds to the standard normal vector {@code noise}. */
    static double[] point(int cluster, double[] noise) {
        double[] point = new double[DIMENSION];
        Arrays.setAll(point, j -> noise[j] * (1 - 0.5 * j / (DIMENSION - 1)) + (j == DIMENSION / 2 ? 4 * cluster : 0));
        return point;
    }

    static Sample sample(int size, Supplier<double[]> point) {
        return Sample.of(FRAME.manifold(), Stream.generate(point).limit(size).toList());
    }

    /** Returns the next value of an AR(1) process of standard normal vectors, with the given lag-one correlation. */
    static double[] next(double[] previous, double correlation, RandomGenerator random) {
        return Vectors.sum(
                Vectors.scaled(previous, correlation),
                Math.sqrt(1 - correlation * correlation),
                Randoms.normal(previous.length, random));
    }
}
