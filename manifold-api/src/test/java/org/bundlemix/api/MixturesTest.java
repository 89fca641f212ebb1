package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MixturesTest {
    private static final GaussianMixture TWO = Toys.mixture(0.25, 20);

    @Test
    @SuppressWarnings("deprecation")
    void theDensityIsTheSumOfNormalOnes() {
        double[] point = {1, 1};
        MixtureDensity density = Toys.mixture(0.25, 3).density();
        double near = 0.25 * Math.exp(-1) / (2 * Math.PI);
        double far = 0.75 * Math.exp(-5.0 / 8) / (8 * Math.PI);
        assertThat(density.logDensity(point)).isCloseTo(Math.log(near + far), within(1e-13));
        assertThat(density.responsibilities(point)[0]).isCloseTo(near / (near + far), within(1e-13));
        assertThat(density.assign(new double[] {5, 0})).isEqualTo(1);
        MixtureDensity singular = GaussianMixture.of(
                        Toys.FRAME, new double[] {1, 1}, List.of(Toys.gaussian(0, 0, 0), Toys.gaussian(3, 0, 0)))
                .density();
        assertThat(singular.responsibilities(point)).containsExactly(1, 0);
        assertThatThrownBy(() -> singular.logDensity(point)).hasMessageContaining("no density");
    }

    @Test
    void theDensitiesOfABlockAreThoseOfItsPoints() {
        NormalDensity normal =
                NormalDensity.of(Covariance.ofFactor(2, new double[][] {{1, 2}}).plusNoise(0.5));
        double[] sums = new double[2];
        normal.addLogDensities(new double[][] {{1, -3}, {0.5, 2}}, 2, sums, new double[2], new double[2]);
        assertThat(sums)
                .containsExactly(
                        new double[] {normal.logDensity(new double[] {1, 0.5}), normal.logDensity(new double[] {-3, 2})
                        },
                        within(1e-13));
    }

    @ParameterizedTest
    @EnumSource(Shrinkage.class)
    void theClustersOfALargeSampleAreItsMixture(Shrinkage shrinkage) {
        Sample sample = TWO.sample(4000, 0);
        Fit fit = Clusters.of(sample, sample.labels().orElseThrow())
                .withShrinkage(shrinkage)
                .fit(Toys.FRAME, Diagnostics.of("a search", false, 3));
        assertThat(fit.mixture().weights()).containsExactly(TWO.weights(), within(0.03));
        assertThat(fit.mixture().components().get(1).mean()).containsExactly(new double[] {20, 0}, within(0.15));
        assertThat(fit.mixture().components().get(1).covariance().trace()).isCloseTo(8, within(0.5));
        assertThat(fit.diagnostics().warnings()).containsExactly("a search did not converge in 3 iterations");
    }

    @Test
    void aClustersCovarianceIsTheUnbiasedOneAndShrinkingKeepsASmallScale() {
        Sample sample = Sample.of(Toys.PLANE, List.of(new double[] {0, 0}, new double[] {2, 4}, new double[] {9, 9}));
        Fit fit = Clusters.of(sample, new int[] {7, 7, Fit.OUTLIER}).fit(Toys.FRAME, Diagnostics.EXACT);
        assertThat(fit.labels()).containsExactly(0, 0, -1);
        assertThat(Vectors.join(
                        List.of(fit.mixture().components().get(0).covariance().matrix())))
                .containsExactly(new double[] {2, 4, 4, 8}, within(1e-9));
        assertThat(Clusters.of(sample, new int[3])
                        .withCentres(List.of(new double[] {1, 1}))
                        .fit(Toys.FRAME, Diagnostics.EXACT)
                        .mixture()
                        .components()
                        .get(0)
                        .mean())
                .containsExactly(1, 1);
        List<double[]> thin = TWO.sample(200, 1).points().stream()
                .map(point -> new double[] {point[0], 1e-4 * point[1]})
                .toList();
        assertThat(Shrinkage.OAS.covariance(thin, Vectors.filled(200, 1)).matrix()[1][1])
                .isLessThan(1e-6);
    }

    @Test
    void equalComponentsAreMergedAndAnotherFrameKeepsTheSpread() {
        GaussianMixture split = GaussianMixture.of(
                Toys.FRAME,
                new double[] {1, 0, 2, 1},
                List.of(
                        Toys.gaussian(0, 0, 1),
                        Toys.gaussian(5, 5, 1),
                        Toys.gaussian(20, 0, 4),
                        Toys.gaussian(20, 1e-14, 4)));
        assertThat(split.minimal()).isEqualTo(TWO).hasSameHashCodeAs(TWO);
        assertThat(TWO.inFrame(Trivialization.parallel(Toys.PLANE, new double[] {1, 1}))
                        .components())
                .isEqualTo(TWO.components());
        assertThatThrownBy(() -> TWO.inFrame(Trivialization.trivial(Toys.PLANE, 2)))
                .hasMessageContaining("different bundles");
        assertThatThrownBy(() -> GaussianMixture.of(Trivialization.trivial(Toys.PLANE, 3), Toys.gaussian(0, 0, 1)))
                .hasMessageContaining("rank 3");
    }

    @Test
    void componentsCorrespondOnlyIfTheyAreInTheModelsOrder() {
        PooledModel model = PooledModel.of(TWO)
                .withEstimator("mine")
                .withParameter("width", 2)
                .withDiagnostics(Diagnostics.EXACT.withWarning("slow"));
        GaussianMixture swapped = GaussianMixture.of(
                Toys.FRAME,
                TWO.weights(),
                List.of(TWO.components().get(1), TWO.components().get(0)));
        assertThat(MixtureSet.of(List.of("a", "b"), List.of(TWO, Toys.mixture(0.8, 19)))
                        .withModel(model)
                        .sharesComponents())
                .isTrue();
        assertThat(MixtureSet.of(List.of("a", "b"), List.of(TWO, swapped))
                        .withModel(model)
                        .sharesComponents())
                .isFalse();
        assertThat(model.parameter(model.parameterNames().get(0))).containsExactly(2);
        assertThatThrownBy(() -> model.parameter("height")).hasMessageContaining("no parameter 'height'");
    }

    @Test
    void setsAreJoinedOnlyIfTheyCanBeCompared() {
        MixtureSet one = MixtureSet.of(List.of("a"), List.of(TWO));
        Trivialization other = Trivialization.parallel(Toys.PLANE, new double[] {1, 1});
        MixtureSet moved = one.withMixtures(List.of("b"), List.of(TWO.inFrame(other)));
        List<String> files = List.of("x", "y");
        assertThat(MixtureSet.join(files, List.of(one, one)).names()).containsExactly("x:a", "y:a");
        assertThat(MixtureSet.join(files, List.of(one, moved), other).get("a").frame())
                .isSameAs(other);
        assertThatThrownBy(() -> MixtureSet.join(files, List.of(one, moved))).hasMessageContaining("different frames");
        assertThatThrownBy(() -> MixtureSet.join(files, List.of(one, one.withTemplate(new double[2]))))
                .hasMessageContaining("different templates");
        assertThatThrownBy(() -> one.get("b")).hasMessageContaining("the names are a");
        assertThat(one.sample(30, 0).get(0).labels().orElseThrow()).hasSize(30).containsOnly(0, 1);
    }

    @Test
    void aSampleComparesItsObservationsAsItsManifoldsPreparationDoes() {
        List<double[]> points = List.of(new double[] {0, 0}, new double[] {3, 4}, new double[] {5, 0});
        Sample plain = Sample.of(Toys.PLANE, points);
        assertThat(plain.distancesFrom(0)).containsExactly(0, 5, 5);
        assertThat(plain.distances().squared().select(new int[] {1, 2}).get(0, 1))
                .isCloseTo(20, within(1e-13));
        Sample registered = Sample.of(new Toys.Sliding(), points)
                .withWeights(new double[] {1, 2, 3})
                .registeredTo(new double[] {0, 7});
        assertThat(registered.points().get(1)).containsExactly(3, 7);
        assertThat(registered.distancesFrom(1)).containsExactly(3, 0, 2);
        Sample pool = Sample.pool(List.of(registered.select(new int[] {2, 0}), registered));
        assertThat(pool.weights()).containsExactly(3, 1, 1, 2, 3);
        assertThat(pool.select(new int[] {0, 1, 3}).distances().toArray()[0]).containsExactly(0, 5, 2);
        assertThatThrownBy(() -> Sample.of(Toys.PLANE, List.of(new double[3])))
                .hasMessageContaining("the array at index 0 is not a point");
    }

    @Test
    void aMatrixMustBeOneOfDistances() {
        assertThat(DistanceMatrix.of(new double[][] {{0, 2}, {2, 0}}).row(0)).containsExactly(0, 2);
        Map.of(
                        "not symmetric",
                        new double[][] {{0, 2}, {3, 0}},
                        "to itself",
                        new double[][] {{1, 2}, {2, 0}},
                        "not negative",
                        new double[][] {{0, -2}, {-2, 0}})
                .forEach((cause, matrix) ->
                        assertThatThrownBy(() -> DistanceMatrix.of(matrix)).hasMessageContaining(cause));
    }
}
