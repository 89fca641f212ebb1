package org.bundlemix.api.internal;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A generator whose draws no JDK changes. The normal sampler of {@link RandomGenerator} is left to the JDK, and draws other tails
 * on 25 than on 17. That of {@link Random} is fixed by its specification, as Marsaglia's polar method in {@link StrictMath}.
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
    public double nextGaussian(double mean, double deviation) {
        return mean + deviation * nextGaussian();
    }

    @Override
    public double nextExponential() {
        return -StrictMath.log1p(-nextDouble());
    }
}
