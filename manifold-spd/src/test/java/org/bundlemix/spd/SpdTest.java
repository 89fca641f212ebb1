package org.bundlemix.spd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpdTest {
    @Test
    void aTriangleIsItsMatrixAndOmittedRowsComeBack() {
        Spd spd = Spd.of(3, Spd.Metric.AFFINE_INVARIANT);
        assertThat(spd.toPoint(new double[] {7, 1, 2, 8, 3, 9})).containsExactly(7, 1, 2, 1, 8, 3, 2, 3, 9);
        Spd fewer = spd.withOmitted(2);
        assertThat(fewer.toPoint(new double[] {7, 1, 2, 8, 3, 9})).containsExactly(7, 2, 2, 9);
        assertThat(fewer.toObservation(new double[] {7, 2, 2, 9})).containsExactly(7, 0, 2, 0, 1, 0, 2, 0, 9);
        Spd regularised = spd.withRegularization(0.01);
        double[] mixedUnits = {1e-12, 0, 0, 0, 0, 0, 0, 0, 5};
        assertThat(regularised.toObservation(regularised.toPoint(mixedUnits))[0])
                .isCloseTo(1e-12, within(1e-24));
    }

    @Test
    void aSingularMatrixIsRefusedHoweverItWasRounded() {
        SplittableRandom random = new SplittableRandom(14);
        Spd spd = Spd.of(5, Spd.Metric.AFFINE_INVARIANT);
        List<DoubleUnaryOperator> roundings = List.of(
                v -> v, v -> (float) v, v -> Double.parseDouble(Texts.rounded(v, 6)), v -> Math.rint(1e6 * v) / 1e6);
        for (int trial = 0; trial < 100; trial++) {
            double[] singular = Vectors.join(List.of(
                    Matrices.gram(Matrices.rows(random.doubles(20, -1, 1).toArray(), 4))));
            double[] regular = Vectors.join(List.of(
                    Matrices.gram(Matrices.rows(random.doubles(50, -1, 1).toArray(), 10))));
            for (DoubleUnaryOperator rounding : roundings) {
                assertThatThrownBy(() -> spd.toPoint(
                                Arrays.stream(singular).map(rounding).toArray()))
                        .hasMessageContaining("singular to within the precision");
                assertThat(spd.toPoint(Arrays.stream(regular).map(rounding).toArray()))
                        .containsExactly(regular, within(1e-4));
            }
        }
    }

    private static final Spd AFFINE = Spd.of(2, Spd.Metric.AFFINE_INVARIANT);

    @ParameterizedTest
    @ValueSource(strings = {"affine-invariant", "log-euclidean"})
    void commutingMatricesHaveGeometricMeans(String metric) {
        FrechetMean mean = Plugins.installed()
                .manifold("spd:metric=" + metric, 4)
                .mean(List.of(AFFINE.origin(), new double[] {16, 0, 0, 1}), new double[] {0.25, 0.75});
        assertThat(mean.point()).containsExactly(new double[] {8, 0, 0, 1}, within(1e-12));
        assertThat(Plugins.installed()
                        .manifold("spd:metric=" + metric, 1)
                        .distance(new double[] {1}, new double[] {Math.exp(2)}))
                .isCloseTo(2, within(1e-15));
    }

    @Test
    void singularInputNamesTheOptionThatMendsIt() {
        double[] singular = {1, -1, -1, 1};
        assertThatThrownBy(() -> AFFINE.toPoint(singular)).hasMessageContaining("spd:regularize=");
        assertThat(AFFINE.withRegularization(0.5).toPoint(singular)).containsExactly(1.5, -1, -1, 1.5);
    }

    @Test
    void onlyRoundingMayBreakSymmetry() {
        double[] point = AFFINE.toPoint(new double[] {2, 1 + 1e-14, 1, 2});
        assertThat(point[1]).isEqualTo(point[2]);
        assertThatThrownBy(() -> AFFINE.toPoint(new double[] {2e-9, 1e-9, 0, 2e-9}))
                .hasMessageContaining("not symmetric");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 3})
    void theMeanOfMatricesAndTheirInversesIsTheIdentityHoweverSpread(double spread) {
        // A congruence moves that mean to a known place that the log-Euclidean start misses.
        Spd spd = Spd.of(5, Spd.Metric.AFFINE_INVARIANT);
        SplittableRandom random = new SplittableRandom(9);
        double[] centre = spd.at(spd.origin()).exp(Randoms.normal(15, random));
        List<double[]> points = Stream.generate(() -> Randoms.normal(15, random))
                .limit(10)
                .flatMap(v ->
                        Stream.of(spread, -spread).map(scale -> spd.at(centre).exp(Vectors.scaled(v, scale))))
                .toList();
        FrechetMean mean = spd.mean(points, Vectors.filled(20, 1));
        double[] worst = points.stream()
                .map(point -> Matrices.singularValues(Matrices.rows(point, 5)))
                .max(Comparator.comparingDouble(s -> s[0] / s[4]))
                .orElseThrow();
        assertThat(worst[0] / worst[4]).isGreaterThan(Math.pow(10, 3 * spread));
        assertThat(mean.converged()).isTrue();
        assertThat(spd.distance(mean.point(), centre)).isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 8, 13, 14, 15})
    void jacobiAgreesWithAPlainSvd(int n) {
        double[][] a = Matrices.rows(Randoms.normal(n * n, new SplittableRandom(n)), n);
        double[] expected = Arrays.stream(Matrices.singularValues(a)).sorted().toArray();
        assertThat(Arrays.stream(SingularAxes.lengths(a)).sorted().toArray()).containsExactly(expected, within(1e-13));
        assertThat(Symmetric.square(Matrices.transposed(SingularAxes.of(a), n)))
                .containsExactly(Symmetric.square(a), within(1e-12));
    }

    @Test
    void theStoredBasesAreAsDocumented() {
        double[] base = {4, 0, 0, 1};
        double[] step = {0, 1e-7, 0};
        assertThat(AFFINE.at(base).exp(step)[1]).isCloseTo(2e-7 / Math.sqrt(2), within(1e-14));
        assertThat(Spd.of(2, Spd.Metric.LOG_EUCLIDEAN).at(AFFINE.origin()).log(base))
                .containsExactly(new double[] {Math.log(4), 0, 0}, within(1e-15));
        assertThat(Spd.of(2, Spd.Metric.LOG_CHOLESKY).at(AFFINE.origin()).log(new double[] {4, 6, 6, 10}))
                .containsExactly(new double[] {Math.log(2), 3, 0}, within(1e-15));
    }
}
