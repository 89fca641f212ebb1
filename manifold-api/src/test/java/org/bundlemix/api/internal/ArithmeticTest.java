package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.bundlemix.api.BadInputException;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    @Test
    void anglesAgreeWithTheJdk() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 100_000; i++) {
            double sine = Math.exp(random.nextDouble(-6, 1) * (i % 10 == 0 ? 20 : 1));
            double cosine = random.nextDouble(-2, 2);
            double expected = StrictMath.atan2(sine, cosine);
            assertThat(Math.abs(Angles.of(sine, cosine) - expected)).isLessThanOrEqualTo(2 * Math.ulp(expected));
        }
        assertThat(Angles.of(0, -1)).isEqualTo(Math.PI);
    }

    @Test
    void decompositionsLeaveTheirInputAndSortTheirValues() {
        double[][] matrix = {{2, 1}, {1, 2}};
        assertThat(Matrices.eigen(matrix).values()).containsExactly(new double[] {3, 1}, within(1e-14));
        assertThat(Matrices.svd(matrix).values()).containsExactly(new double[] {3, 1}, within(1e-14));
        assertThat(matrix).isDeepEqualTo(new double[][] {{2, 1}, {1, 2}});
    }

    @Test
    void theFirstFailureInOrderIsThrown() {
        assertThatThrownBy(() -> Parallel.on(
                        4,
                        () -> Parallel.map(1000, i -> {
                            throw new BadInputException("task " + i);
                        })))
                .hasMessage("task 0");
    }
}
