package org.bundlemix.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Couplings of few rows in many dimensions, by the laws that make a coupling optimal. */
class WideCouplingTest {
    private static final int DIMENSION = 1000;

    private final RandomGenerator random = Randoms.stream(9, 0);

    private Covariance covariance(int rank, double noise) {
        double[][] rows = Stream.generate(() -> Vectors.scaled(Randoms.normal(DIMENSION, random), 0.2))
                .limit(rank)
                .toArray(double[][]::new);
        return Covariance.ofFactor(DIMENSION, rows).plusNoise(noise);
    }

    private static double[] times(Covariance covariance, double[] x) {
        double[][] factor = covariance.factor();
        return Vectors.sum(
                Matrices.applyTransposed(factor, Matrices.apply(factor, x), DIMENSION), covariance.noise(), x);
    }

    @ParameterizedTest
    @CsvSource({"3,4", "0,2", "0,0"})
    void theMapIsSymmetricAndCarriesOneCovarianceToTheOther(int firstRank, int secondRank) {
        Covariance from = covariance(firstRank, 0.5);
        Covariance to = covariance(secondRank, 2);
        GaussianCoupling coupling = GaussianCoupling.of(from, to);
        UnaryOperator<double[]> map = coupling.map();
        double[] x = Randoms.normal(DIMENSION, random);
        double[] y = Randoms.normal(DIMENSION, random);
        assertThat(map.apply(times(from, map.apply(x)))).containsExactly(times(to, x), within(1e-10));
        assertThat(Vectors.dot(y, map.apply(x))).isCloseTo(Vectors.dot(x, map.apply(y)), within(1e-9));
        assertThat(Matrices.apply(coupling.crossCovariance(), x))
                .containsExactly(times(from, map.apply(x)), within(1e-10));
        List<double[]> pair = coupling.sample(random);
        assertThat(coupling.conditionalDraw().apply(pair.get(0), random)).containsExactly(pair.get(1), within(1e-10));

        Covariance third = coupling.interpolate(1.0 / 3);
        assertThat(third.factor().length).isLessThanOrEqualTo(firstRank + secondRank);
        assertThat(Bures.distance(from, third)).isCloseTo(Bures.distance(from, to) / 3, within(1e-9));
        assertThat(Bures.distance(third, to)).isCloseTo(2 * Bures.distance(from, to) / 3, within(1e-9));
    }

    @Test
    void withNoNoiseTheImagesOfAFactorAreOneOfTheOtherAtTheBuresDistance() {
        Covariance from = covariance(9, 0);
        Covariance to = covariance(7, 0);
        double[][] rows = from.factor();
        double[][] images =
                Stream.of(rows).map(GaussianCoupling.of(from, to).map()).toArray(double[][]::new);
        double[] x = Randoms.normal(DIMENSION, random);
        assertThat(times(Covariance.ofFactor(DIMENSION, images), x)).containsExactly(times(to, x), within(1e-10));
        assertThat(Vectors.squaredDistance(Vectors.join(List.of(rows)), Vectors.join(List.of(images))))
                .isCloseTo(Bures.squared(from, to), within(1e-9));
    }
}
