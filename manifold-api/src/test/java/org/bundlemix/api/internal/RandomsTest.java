package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RandomsTest {
    /** The polar method is written out as java.util.Random specifies it, on the same uniform draws. */
    @Test
    void normalDrawsAreThoseOfThePolarMethod() {
        RandomGenerator uniform = Randoms.stream(3, 1);
        RandomGenerator normal = Randoms.stream(3, 1);
        for (int pair = 0; pair < 1000; pair++) {
            double x = 2 * uniform.nextDouble() - 1;
            double y = 2 * uniform.nextDouble() - 1;
            double square = x * x + y * y;
            if (square < 1) {
                double scale = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
                assertThat(normal.nextGaussian()).isEqualTo(x * scale);
                assertThat(normal.nextGaussian(1, 2)).isEqualTo(1 + 2 * (y * scale));
            }
        }
    }

    @Test
    void exponentialDrawsHaveTheMeanOne() {
        RandomGenerator random = Randoms.stream(3, 1);
        assertThat(DoubleStream.generate(random::nextExponential)
                        .limit(40_000)
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.02));
    }
}
