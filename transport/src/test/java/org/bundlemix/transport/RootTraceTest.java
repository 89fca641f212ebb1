package org.bundlemix.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.internal.Tridiagonal;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootTraceTest {
    private static final int SIZE = 40;

    /** Returns a matrix with these squared singular values on random axes. */
    private static double[][] withRoots(double[] roots, long seed) {
        RandomGenerator random = Randoms.stream(seed, 0);
        double[][] axes = Matrices.svd(Stream.generate(() -> Randoms.normal(roots.length, random))
                        .limit(roots.length)
                        .toArray(double[][]::new))
                .left();
        Arrays.setAll(axes, i -> Vectors.scaled(axes[i], roots[i]));
        return Matrices.gram(Matrices.transposed(axes, roots.length));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5, 1e-2, 1e-4, 1e-6, 1e-8, 1e-12, 0})
    void isWithinItsErrorOfTheSumOfTheRoots(double least) {
        for (int seed = 0; seed < 20; seed++) {
            double scale = Math.pow(1.7, seed - 10);
            double[] roots = IntStream.range(0, SIZE)
                    .mapToDouble(i -> scale * Math.pow(least, i / (SIZE - 1.0)))
                    .toArray();
            double expected = Vectors.total(roots);
            NuclearNorm norm = RootTrace.of(Tridiagonal.of(withRoots(roots, seed)));
            assertThat(norm.value()).isCloseTo(expected, within(norm.error() + 3e-15 * expected));
            assertThat(norm.error()).isLessThan(scale * (least >= 1e-2 ? 2e-13 : 1e-5));
        }
    }

    @Test
    void aVanishingMatrixIsLeftToAnotherRoute() {
        assertThat(RootTrace.of(Tridiagonal.of(new double[SIZE][SIZE])).error()).isInfinite();
    }
}
