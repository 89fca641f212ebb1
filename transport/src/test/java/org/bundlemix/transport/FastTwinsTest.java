package org.bundlemix.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.internal.SymmetricEigen;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

/** Tests each optimised path of the barycentre search against its simple version. */
class FastTwinsTest {
    private final RandomGenerator random = Randoms.stream(16, 0);

    /** Rows whose sizes fall to the given share, mixed so that no row shows it. */
    private double[][] graded(int rows, int columns, double least) {
        double[][] matrix = Matrices.rows(Randoms.normal(rows * columns, random), columns);
        Arrays.setAll(matrix, i -> Vectors.scaled(matrix[i], Math.pow(least, i / (rows - 1.0))));
        double[][] turn = Matrices.svd(Matrices.rows(Randoms.normal(rows * rows, random), rows))
                .left();
        return Matrices.times(turn, matrix, columns);
    }

    private static double gap(double[][] a, double[][] b) {
        return Math.sqrt(Vectors.squaredDistance(Vectors.join(List.of(a)), Vectors.join(List.of(b))));
    }

    @Test
    void theEigenvectorsRebuildTheMatrixAndTheValuesAreEjmls() {
        for (int n : new int[] {2, 3, 10, 40}) {
            for (double least : new double[] {1, 1e-5, 0}) {
                double[][] matrix = Matrices.gram(graded(n, n, least));
                Matrices.Eigen eigen = SymmetricEigen.of(matrix);
                double rounding = 1e-13 * eigen.values()[0];
                assertThat(eigen.values())
                        .containsExactly(Matrices.eigen(matrix).values(), within(rounding));
                for (int i = 0; i < n; i++) {
                    double[] vector = eigen.vectors()[i];
                    assertThat(Matrices.apply(matrix, vector))
                            .containsExactly(Vectors.scaled(vector, eigen.values()[i]), within(rounding));
                    assertThat(Matrices.apply(eigen.vectors(), vector))
                            .containsExactly(Vectors.axis(n, i), within(1e-13));
                }
            }
        }
    }

    @Test
    void orthogonalRowsKeepSmallSingularValues() {
        for (double least : new double[] {1, 1e-4, 1e-9, 1e-15}) {
            double[][] matrix = graded(30, 40, least);
            double expected = Vectors.total(Matrices.singularValues(matrix));
            assertThat(Vectors.total(OrthogonalRows.of(matrix).orElseThrow().lengths()))
                    .isCloseTo(expected, within(1e-13 * expected));
        }
    }

    @Test
    void anAlignmentByTheGramMatrixIsThatOfTheSvd() {
        for (double least : new double[] {1, 1e-2, 1e-5}) {
            for (int rows : new int[] {8, 30}) {
                double[][] target = graded(30, 40, least);
                double[][] factor = graded(rows, 40, least);
                double[][] fast = Alignment.byGram(target, factor).orElseThrow();
                assertThat(gap(Alignment.plain(target, factor), fast))
                        .isLessThan(1e-9 * Math.sqrt(Matrices.squares(factor)));
                assertThat(Matrices.squares(fast))
                        .isCloseTo(Matrices.squares(factor), within(1e-12 * Matrices.squares(factor)));
            }
        }
    }

    /** Two components far apart, so that there is one minimum. */
    private List<GaussianMixture> mixtures(int count, int dimension) {
        Trivialization frame = Trivialization.trivial(Plugins.installed().manifold("sphere:dim=2"), dimension);
        return Stream.generate(() -> GaussianMixture.of(
                        frame,
                        new double[] {0.3, 0.7},
                        Stream.of(0, 1)
                                .map(k -> Gaussian.of(
                                        Vectors.unit(Vectors.sum(Vectors.axis(3, k), 0.05, Randoms.normal(3, random))),
                                        Covariance.ofFactor(
                                                dimension,
                                                Stream.of(graded(dimension, dimension, 0.05))
                                                        .map(row -> Vectors.scaled(row, 0.03))
                                                        .toArray(double[][]::new))))
                                .toList()))
                .limit(count)
                .toList();
    }

    @Test
    void theAcceleratedSearchReachesThePlainOnesBarycentreInFewerSteps() {
        List<PreparedMixture> inputs = PreparedMixture.all(mixtures(5, 12));
        double[] shares = Vectors.filled(5, 0.2);
        List<Barycenter> both = Stream.of(false, true)
                .map(fast -> new BarycenterSearch(
                                inputs, shares, new BarycenterSearch.Limits(1e-10, 1000, fast, share -> {}))
                        .from(BarycenterStart.of(inputs, shares, 2))
                        .barycenter())
                .toList();
        assertThat(MixtureWasserstein.distance(
                        both.get(0).mixture(), both.get(1).mixture()))
                .isLessThan(1e-8);
        assertThat(both.get(1).diagnostics().converged()).isTrue();
        assertThat(both.get(1).diagnostics().iterations())
                .isLessThan(both.get(0).diagnostics().iterations());
    }

    @Test
    void barycentresThatContinueFromEachOtherAreThoseSoughtAfresh() {
        List<GaussianMixture> mixtures = mixtures(16, 16);
        List<double[]> weightings = Stream.of(0.0, 0.1, -0.1, 0.16)
                .map(slope -> IntStream.range(0, 16)
                        .mapToDouble(i -> 1 + slope * (i - 7.5))
                        .toArray())
                .toList();
        Barycenters search = Barycenters.defaults().withTolerance(1e-8);
        AtomicInteger done = new AtomicInteger();
        List<Barycenter> all = search.ofEach(mixtures, weightings, done::addAndGet);
        assertThat(done.get()).isEqualTo(4);
        for (int i = 0; i < 4; i++) {
            assertThat(MixtureWasserstein.distance(
                            search.of(mixtures, weightings.get(i)).mixture(),
                            all.get(i).mixture()))
                    .isLessThan(1e-7);
        }
    }

    @Test
    void progressRisesToOne() {
        List<Double> shares = new ArrayList<>();
        Barycenters.defaults().of(mixtures(4, 6), Vectors.filled(4, 1), shares::add);
        assertThat(shares).isEqualTo(shares.stream().sorted().toList());
        assertThat(shares.get(0)).isLessThan(0.5);
        assertThat(shares.get(shares.size() - 1)).isEqualTo(1);
    }
}
