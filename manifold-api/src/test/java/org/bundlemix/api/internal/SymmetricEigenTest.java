package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricEigenTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 33})
    void itsValuesAreEjmlsAndItsVectorsAreOnlyStretched(int size) {
        RandomGenerator random = Randoms.stream(size, 0);
        double[][] matrix = Matrices.gram(Matrices.rows(Randoms.normal(size * (size / 2 + 1), random), size / 2 + 1));
        Matrices.Eigen eigen = SymmetricEigen.of(matrix);
        assertThat(eigen.values()).containsExactly(Matrices.eigen(matrix).values(), within(1e-11));
        for (int k = 0; k < size; k++) {
            assertThat(Matrices.apply(matrix, eigen.vectors()[k]))
                    .containsExactly(Vectors.scaled(eigen.vectors()[k], eigen.values()[k]), within(1e-11));
            assertThat(Vectors.norm(eigen.vectors()[k])).isCloseTo(1, within(1e-13));
        }
    }

    /** Those of the matrix with 2 on its diagonal and -1 beside it are 2 - 2 cos(k π / (n + 1)). */
    @Test
    void theValuesAloneAreThoseOfTheWholeDecomposition() {
        int n = 50;
        double[][] matrix = Matrices.rows(
                IntStream.range(0, n * n)
                        .mapToDouble(at -> at / n == at % n ? 2 : Math.abs(at / n - at % n) == 1 ? -1 : 0)
                        .toArray(),
                n);
        assertThat(Matrices.eigenvalues(matrix))
                .containsExactly(Matrices.eigenOfLarge(matrix).values())
                .containsExactly(
                        IntStream.range(0, n)
                                .mapToDouble(k -> 2 - 2 * Math.cos((n - k) * Math.PI / (n + 1)))
                                .toArray(),
                        within(1e-13));
    }
}
