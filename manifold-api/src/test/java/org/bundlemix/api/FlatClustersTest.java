package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The route for many flat points, against the one for any manifold, which fits each cluster of 4,000 alone. */
class FlatClustersTest {
    private static final class Space extends Toys.Plane {
        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public double[] origin() {
            return new double[3];
        }
    }

    private record Axes(Manifold manifold) implements Trivialization {
        @Override
        public Spec spec() {
            return Spec.of("axes");
        }

        @Override
        public Basis at(double[] base) {
            return manifold.at(base);
        }
    }

    private static final Trivialization FRAME = new Axes(new Space());

    /** The third coordinate is the first, but for noise of some deviation. All lie far from the origin, and a quarter are outliers. */
    @ParameterizedTest
    @CsvSource({"1, true", "0.05, true", "0.02, false", "0, false"})
    void itGivesTheSameGaussiansOrGivesWay(double noise, boolean fits) {
        RandomGenerator random = Randoms.stream(0, 0);
        List<double[]> points = Stream.generate(() -> Randoms.normal(3, random))
                .map(z -> new double[] {1e4 + z[0], 1e-6 * z[1], 1e4 + z[0] + noise * z[2]})
                .limit(16_000)
                .toList();
        Sample sample = Sample.of(FRAME.manifold(), points)
                .withWeights(random.doubles(points.size(), 0, 7).toArray());
        int[] labels = IntStream.range(0, points.size()).map(i -> i % 4 - 1).toArray();
        assertThat(FlatClusters.fit(FRAME, points, sample.weights(), labels, 3).isPresent())
                .isEqualTo(fits);
        GaussianMixture together =
                Clusters.of(sample, labels).fit(FRAME, Diagnostics.EXACT).mixture();
        int[][] members = Indices.groups(labels, 3);
        double[] masses = Stream.of(members)
                .mapToDouble(own -> Vectors.total(sample.select(own).weights()))
                .toArray();
        assertThat(together.weights())
                .containsExactly(Vectors.scaled(masses, 1 / Vectors.total(masses)), within(1e-13));
        for (int k = 0; k < 3; k++) {
            Gaussian alone = Clusters.of(sample.select(members[k]), new int[4000])
                    .fit(FRAME, Diagnostics.EXACT)
                    .mixture()
                    .components()
                    .get(0);
            double[][] matrix = together.components().get(k).covariance().matrix();
            assertThat(together.components().get(k).mean()).containsExactly(alone.mean(), within(1e-10));
            assertThat(Vectors.join(List.of(matrix)))
                    .containsExactly(Vectors.join(List.of(alone.covariance().matrix())), within(1e-11));
            assertThat(matrix[1][1] / alone.covariance().matrix()[1][1]).isCloseTo(1, within(1e-9));
        }
    }
}
