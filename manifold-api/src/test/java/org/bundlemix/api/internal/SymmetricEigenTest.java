package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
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
}
