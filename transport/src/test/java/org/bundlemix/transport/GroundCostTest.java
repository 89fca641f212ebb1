package org.bundlemix.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

class GroundCostTest {
    private static final Manifold LINE = Plugins.installed().manifold("euclidean:dim=1");
    private static final Trivialization FRAME = Plugins.installed().frame(LINE);

    private static GaussianMixture atZeroAndTen(double weightAtZero) {
        return GaussianMixture.of(
                FRAME,
                new double[] {weightAtZero, 1 - weightAtZero},
                List.of(
                        Gaussian.of(new double[] {0}, Covariance.spherical(1, 1)),
                        Gaussian.of(new double[] {10}, Covariance.spherical(1, 4))));
    }

    /** A quarter of the mass must move, at W2² = 100 + 1. The mean trace is (2.5 + 1.75) / 2. */
    @Test
    void noMoveCostsMoreThanTheCapSquared() {
        List<GaussianMixture> pair = List.of(atZeroAndTen(0.5), atZeroAndTen(0.75));
        assertThat(MixtureWasserstein.plan(pair.get(0), pair.get(1), GroundCost.capped(3))
                        .squared())
                .isCloseTo(9.0 / 4, within(1e-12));
        assertThat(MixtureWasserstein.plan(pair.get(0), pair.get(1), GroundCost.capped(11))
                        .squared())
                .isCloseTo(101.0 / 4, within(1e-12));
        assertThat(MixtureWasserstein.distances(pair, GroundCost.cappedAutomatically(), pairs -> {})
                        .get(0, 1))
                .isCloseTo(Math.sqrt(2.125 / 4), within(1e-12));
        assertThatThrownBy(() -> GroundCost.capped(0))
                .hasMessageContaining("the cap on the ground cost must be positive");
    }

    @Test
    void multiplesOfSharedCovariancesAreAsFarApartAsTheirPlainCopies() {
        RandomGenerator random = Randoms.stream(3, 0);
        Trivialization frame = Trivialization.trivial(LINE, 7);
        List<Covariance> bases = Stream.of(3, 7, 5)
                .map(rank -> Covariance.ofFactor(
                                7,
                                Stream.generate(() -> Randoms.normal(7, random))
                                        .limit(rank)
                                        .toArray(double[][]::new))
                        .plusNoise(rank == 5 ? 0.3 : 0))
                .toList();
        List<List<Covariance>> multiples = Stream.generate(() -> bases.stream()
                        .map(base -> base.scaled(random.nextDouble(0.2, 3)))
                        .toList())
                .limit(2)
                .toList();
        List<GaussianMixture> mixtures = multiples.stream()
                .map(own -> GaussianMixture.of(
                        frame,
                        Vectors.filled(3, 1),
                        own.stream()
                                .map(covariance -> Gaussian.of(new double[1], covariance))
                                .toList()))
                .toList();
        double[][] costs = MixtureWasserstein.costs(mixtures.get(0), mixtures.get(1));
        for (int k = 0; k < 3; k++) {
            Covariance multiple = multiples.get(0).get(k);
            assertThat(multiple.matrix()[1])
                    .containsExactly(Vectors.scaled(bases.get(k).matrix()[1], multiple.scale()), within(1e-12));
            for (int l = 0; l < 3; l++) {
                assertThat(costs[k][l])
                        .isCloseTo(
                                Bures.squared(
                                        Covariance.ofMatrix(multiple.matrix()),
                                        Covariance.ofMatrix(
                                                multiples.get(1).get(l).matrix())),
                                within(1e-9));
            }
        }
    }
}
