package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrincipalAxesTest {
    private final RandomGenerator random = Randoms.stream(2, 0);

    /** The spread falls along the columns, as that of real data does along its axes. */
    private double[][] rows(int count, int dimension) {
        return Stream.generate(() -> IntStream.range(0, dimension)
                        .mapToDouble(j -> Randoms.normal(1, random)[0] / Math.sqrt(1.0 + j))
                        .toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"30,5", "5,30", "20,20", "2,7", "7,1", "400,370"})
    void theLeadingAxesAreThoseOfTheSingularValueDecomposition(int count, int dimension) {
        double[][] rows = rows(count, dimension);
        Matrices.Svd svd = Matrices.svd(rows);
        double[][] axes = PrincipalAxes.leading(rows, 3);
        assertThat(axes.length).isEqualTo(Math.min(3, svd.values().length));
        for (int k = 0; k < axes.length; k++) {
            double length = Math.copySign(svd.values()[k], Vectors.dot(axes[k], svd.right()[k]));
            assertThat(axes[k]).containsExactly(Vectors.scaled(svd.right()[k], length), within(1e-7));
        }
        assertThat(PrincipalAxes.squares(rows))
                .containsExactly(
                        Arrays.stream(svd.values()).map(value -> value * value).toArray(), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-2, 1e-6, 1e-10})
    void allAxesOfWideRowsKeepTheDigitsOfAShortOne(double shortest) {
        double[][] rows = rows(8, 1200);
        rows[7] = Vectors.scaled(rows[7], shortest);
        double[] expected = Matrices.singularValues(rows);
        Matrices.Svd all = PrincipalAxes.all(rows);
        for (int k = 0; k < expected.length; k++) {
            assertThat(all.values()[k]).isCloseTo(expected[k], within(1e-12));
            assertThat(Matrices.apply(all.right(), all.right()[k])).containsExactly(Vectors.axis(8, k), within(1e-10));
        }
    }

    @Test
    void aSketchOfFewAxesIsExactAndTheRoughScoresAreNear() {
        double[][] rows = Matrices.times(rows(30, 3), new double[][] {{9, 0, 0, 1}, {0, 2, 0, 0}, {0, 0, 1, 1}}, 4);
        Matrices.Svd svd = Matrices.svd(rows);
        List<double[]> scores = PrincipalAxes.sketchedScores(rows, 5, random);
        assertThat(scores).hasSize(3);
        for (int k = 0; k < 3; k++) {
            assertThat(Math.abs(Vectors.dot(scores.get(k), svd.left()[k]))).isCloseTo(svd.values()[k], within(1e-9));
        }
        assertThat(Math.abs(Vectors.dot(Vectors.unit(PrincipalAxes.roughFirstScores(rows)), svd.left()[0])))
                .isCloseTo(1, within(1e-9));
    }
}
