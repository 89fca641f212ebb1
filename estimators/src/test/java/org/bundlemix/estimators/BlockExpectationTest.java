package org.bundlemix.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockExpectationTest {
    @ParameterizedTest
    @ValueSource(strings = {"euclidean:dim=6", "sphere:dim=6"})
    void blocksGiveWhatSinglePointsGive(String spec) {
        Plugins plugins = Plugins.installed();
        Trivialization frame = plugins.frame(plugins.manifold(spec));
        RandomGenerator random = Randoms.stream(3, 0);
        Chart origin = Chart.of(frame, frame.manifold().origin());
        List<double[]> points = Stream.generate(() -> origin.point(Vectors.scaled(Randoms.normal(6, random), 0.3)))
                .limit(9000)
                .toList();
        WeightedPoints cloud = new WeightedPoints(
                frame.manifold(), points, random.doubles(points.size()).toArray());
        ColumnScales scales = new ColumnScales(new double[] {1, 2, 1, 1, 1, 1});
        double[][] axes =
                Matrices.svd(Matrices.rows(Randoms.normal(36, random), 6)).right();
        List<Expectation.Term> mixture = IntStream.of(0, 2, 6)
                .mapToObj(rank -> new Expectation.Term(
                        Math.log((rank + 1) / 11.0),
                        points.get(rank),
                        new NormalDensity(
                                6,
                                Arrays.copyOf(axes, rank),
                                random.doubles(rank, 0.05, 0.2).toArray(),
                                0.02)))
                .toList();

        Expectation.Density density = new Expectation.Density(
                mixture,
                mixture.stream().map(term -> new LogVolumes(cloud, term.mean())).toList(),
                Optional.empty());
        Expectation plain = Expectation.of(cloud, frame, scales, density);
        Expectation fast = BlockExpectation.of(new PointBlocks(cloud, frame), scales, density, new double[0][]);

        assertThat(fast.logLikelihood())
                .isCloseTo(plain.logLikelihood(), within(1e-12 * Math.abs(plain.logLikelihood())));
        for (int k = 0; k < mixture.size(); k++) {
            assertThat(fast.responsibilities()[k]).containsExactly(plain.responsibilities()[k], within(1e-12));
            WeightedPoints own = plain.members(cloud, k);
            ScaledChart chart = new ScaledChart(Chart.of(frame, mixture.get(k).mean()), scales);
            for (ExpectationMaximization.Structure kind : ExpectationMaximization.Structure.values()) {
                CovarianceStructure structure = new CovarianceStructure(kind, 2);
                CovarianceStructure.FittedCovariance expected = structure.fit(
                        own.points().stream().map(chart::coordinates).toList(), own.weights(), 0.1, 4);
                CovarianceStructure.FittedCovariance found =
                        structure.fit(fast.scatters().get(k), 0.1, 4);
                assertThat(found.average()).containsExactly(expected.average(), within(1e-12));
                assertThat(Vectors.join(List.of(found.covariance(0).matrix())))
                        .containsExactly(
                                Vectors.join(List.of(expected.covariance(0).matrix())), within(1e-11));
            }
        }
    }
}
