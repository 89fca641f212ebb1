package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadingAxesTest {
    @ParameterizedTest
    @CsvSource({"30,5", "5,30", "20,20", "2,7", "7,1"})
    void areThoseOfTheSingularValueDecomposition(int count, int dimension) {
        RandomGenerator random = Randoms.stream(2, count);
        double[][] rows = Stream.generate(() -> Randoms.normal(dimension, random))
                .limit(count)
                .toArray(double[][]::new);
        Matrices.Svd svd = Matrices.svd(rows);
        double[][] axes = LeadingAxes.of(rows, 3);
        for (int k = 0; k < axes.length; k++) {
            double[] expected = k < svd.values().length
                    ? Vectors.scaled(
                            svd.right()[k], Math.copySign(svd.values()[k], Vectors.dot(axes[k], svd.right()[k])))
                    : new double[dimension];
            assertThat(axes[k]).containsExactly(expected, within(1e-10));
        }
    }
}
