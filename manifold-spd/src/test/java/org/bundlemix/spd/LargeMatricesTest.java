package org.bundlemix.spd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices that are large enough to be decomposed through their squares. With X = A A' and Y = A exp(D) A', the distance is |D| and the midpoint A exp(D / 2) A'. */
class LargeMatricesTest {
    private static final int SIZE = 40;
    private static final Spd SPD = Spd.of(SIZE, Spd.Metric.AFFINE_INVARIANT);

    private final RandomGenerator random = new Random(36);
    private final double[][] a = Matrices.rows(
            Vectors.sum(
                    SPD.origin(),
                    0.05,
                    DoubleStream.generate(random::nextGaussian)
                            .limit(SIZE * SIZE)
                            .toArray()),
            SIZE);

    private double[] withRates(double[] rates, double t) {
        return Symmetric.square(Stream.of(a)
                .map(row -> IntStream.range(0, SIZE)
                        .mapToDouble(k -> row[k] * Math.exp(t * rates[k] / 2))
                        .toArray())
                .toArray(double[][]::new));
    }

    /** The eigenvalues span 10, 700,000 and, where the SVD takes over, 9 million. */
    @ParameterizedTest
    @ValueSource(doubles = {2.3, 13.5, 16})
    void distancesAndMidpointsAreThoseOfTheClosedForm(double span) {
        double[] rates = IntStream.range(0, SIZE)
                .mapToDouble(k -> span * (k / (SIZE - 1.0) - 0.5))
                .toArray();
        double[] x = withRates(rates, 0);
        double[] y = withRates(rates, 1);
        assertThat(SPD.distance(x, y)).isCloseTo(Vectors.norm(rates), within(1e-9));
        assertThat(SPD.geodesic(x, y, 0.5)).containsExactly(withRates(rates, 0.5), within(1e-9));
    }

    @Test
    void transportCarriesAGeodesicsVelocityAlongItAndAMatrixOfDistancesIsThatOfItsPairs() {
        List<double[]> points = Stream.generate(() -> SPD.at(withRates(new double[SIZE], 0))
                        .exp(DoubleStream.generate(() -> random.nextGaussian() / 10)
                                .limit(SPD.dimension())
                                .toArray()))
                .limit(3)
                .toList();
        double[] x = points.get(0);
        double[] y = points.get(2);
        assertThat(SPD.at(x).transportTo(y).orElseThrow().apply(SPD.at(x).log(y)))
                .containsExactly(Vectors.scaled(SPD.at(y).log(x), -1), within(1e-11));
        assertThat(SPD.distances(points).get(0, 2)).isCloseTo(SPD.distance(x, y), within(1e-11));
    }

    @Test
    void aSingularMatrixIsRefused() {
        System.arraycopy(a[3], 0, a[SIZE - 2], 0, SIZE);
        assertThat(SPD.check(Symmetric.square(a)).orElseThrow()).contains("not positive definite");
    }

    @Test
    void theMeanIsThatOfTheRatesAndTheSameOnAnyNumberOfThreads() {
        List<double[]> rates = Stream.generate(() ->
                        DoubleStream.generate(random::nextGaussian).limit(SIZE).toArray())
                .limit(20)
                .toList();
        List<double[]> points = rates.stream().map(own -> withRates(own, 1)).toList();
        double[] weights = Vectors.filled(20, 1.0 / 19);
        weights[17] = 0;
        double[] mean = Parallel.on(1, () -> SPD.mean(points, weights).point());
        assertThat(mean).containsExactly(withRates(Vectors.combination(rates, weights), 1), within(1e-10));
        assertThat(Parallel.on(3, () -> SPD.mean(points, weights).point())).containsExactly(mean);
    }
}
