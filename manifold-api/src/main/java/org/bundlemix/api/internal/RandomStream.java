package org.bundlemix.api.internal;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A random generator whose output is the same on every JDK. The Gaussian sampler of {@link RandomGenerator} is
 * implementation-dependent, and draws different tail values on JDK 25 and JDK 17. This class uses the sampler of
 * {@link Random} instead, which is specified to be Marsaglia's polar method in {@link StrictMath}.
 */
final class RandomStream implements RandomGenerator {
    private final SplittableRandom bits;
    private @Nullable Random polar;

    RandomStream(SplittableRandom bits) {
        this.bits = bits;
    }

    @Override
    public long nextLong() {
        return bits.nextLong();
    }

    @Override
    public int nextInt() {
        return bits.nextInt();
    }

    @Override
    public double nextGaussian() {
        if (polar == null) {
            polar = new Random(0) {
                private static final long serialVersionUID = 1;

                @Override
                public double nextDouble() {
                    return bits.nextDouble();
                }
            };
        }
        return polar.nextGaussian();
    }

    @Override
    public double nextGaussian(double mean, double standardDeviation) {
        return mean + standardDeviation * nextGaussian();
    }

    @Override
    public double nextExponential() {
        return -StrictMath.log1p(-nextDouble());
    }
}
