package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A factor of few long rows has the covariance of those rows, and no more rows than their rank. */
class WideFactorsTest {
    private static final int DIMENSION = 1001;

    private final RandomGenerator random = Randoms.stream(5, 0);
    private final double[][] probes = points(4).toArray(double[][]::new);

    private List<double[]> points(int count) {
        return Stream.generate(() -> Randoms.normal(DIMENSION, random))
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns P F'F P', from F P'. */
    private static double[] seen(double[][] along) {
        return Vectors.join(List.of(Matrices.gram(Matrices.transposed(along, along[0].length))));
    }

    private void assertSameCovariance(double[][] actual, double[][] expected) {
        assertThat(seen(Matrices.timesTransposed(actual, probes)))
                .containsExactly(seen(Matrices.timesTransposed(expected, probes)), within(1e-8));
    }

    @Test
    void repeatedZeroAndCombinedRowsAreRemoved() {
        List<double[]> rows = points(9);
        rows.add(2, rows.get(0).clone());
        rows.add(0, new double[DIMENSION]);
        rows.add(Vectors.sum(rows.get(1), -3, rows.get(5)));
        rows.add(rows.get(1).clone());
        double[][] given = rows.toArray(double[][]::new);
        assertThat(RowDependencies.of(given)).isPresent();
        double[][] factor = Factors.compress(given, DIMENSION);
        assertThat(factor.length).isEqualTo(9);
        assertSameCovariance(factor, given);
        assertThat(Factors.compress(factor, DIMENSION)).isDeepEqualTo(factor);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-10})
    void aShortDirectionIsKept(double length) {
        List<double[]> rows = points(5);
        rows.add(Vectors.sum(rows.get(0), length, Randoms.normal(DIMENSION, random)));
        assertThat(Factors.compress(rows.toArray(double[][]::new), DIMENSION).length)
                .isEqualTo(6);
    }

    @Test
    void aFactorOfPointsIsThatOfTheirWeightedDeviations() {
        List<double[]> points = points(12);
        double[] weights = Checks.shares("weight", random.doubles(12, 1e-3, 1).toArray(), 12);
        double[] mean = Vectors.combination(points, weights);
        double[][] deviations = IntStream.range(0, 12)
                .mapToObj(i -> Vectors.scaled(Vectors.sum(points.get(i), -1, mean), Math.sqrt(3 * weights[i])))
                .toArray(double[][]::new);
        Factor factor = ((FactorOfPoints) FactorOfPoints.of(points, weights, mean)).scaled(3);
        Covariance covariance = Covariances.of(DIMENSION, factor);
        assertThat(covariance.rank()).isEqualTo(11);
        assertThat(covariance.trace()).isCloseTo(Matrices.squares(deviations), within(1e-9));
        assertSameCovariance(covariance.factor(), deviations);
        assertThat(seen(factor.along(probes)))
                .containsExactly(seen(Matrices.timesTransposed(deviations, probes)), within(1e-8));
        Covariance stored = Covariance.ofFactor(DIMENSION, covariance.factor());
        assertThat(stored).isEqualTo(covariance).hasSameHashCodeAs(covariance);
        assertThat(stored.scaled(2)).isEqualTo(covariance.scaled(2)).isNotEqualTo(covariance);
    }
}
