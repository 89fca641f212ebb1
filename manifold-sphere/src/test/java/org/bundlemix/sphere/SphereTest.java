package org.bundlemix.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SphereTest {
    private final Sphere sphere = Sphere.of(2);
    private final double[] x = {1, 0, 0};

    @Test
    void antipodesAreAtPiAndHaveNoLog() {
        double[] antipode = {-1, 0, 0};
        assertThat(sphere.distance(x, antipode)).isEqualTo(Math.PI);
        assertThatThrownBy(() -> sphere.at(x).log(antipode)).hasMessageContaining("antipodal");
        assertThatThrownBy(() -> Trivialization.parallel(sphere, x).at(antipode))
                .hasMessageContaining("Settings.withReference");
    }

    @Test
    void aTinyLogKeepsItsDigits() {
        assertThat(sphere.at(x).log(new double[] {1, 1e-9, 0}))
                .containsExactly(new double[] {0, 1e-9, 0}, within(1e-24));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theMeanOfEqualPointsIsThatPoint(int count) {
        double[] point = Vectors.unit(new double[] {1, 2, 3});
        FrechetMean mean = sphere.mean(Collections.nCopies(count, point), Vectors.filled(count, 1));
        assertThat(mean.point()).containsExactly(point, within(1e-15));
        assertThat(mean.converged()).isTrue();
    }

    @Test
    void theMeanOfAntipodesIsOnTheirEquator() {
        assertThat(sphere.mean(List.of(x, new double[] {-1, 0, 0}), new double[] {1, 1})
                        .point()[0])
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void theMeanOfPointsAllOverTheSphereConverges() {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> points = Stream.generate(() -> Vectors.unit(Randoms.normal(3, random)))
                .limit(50_000)
                .toList();
        FrechetMean mean = sphere.mean(points, Vectors.filled(points.size(), 1));
        assertThat(mean.converged()).isTrue();
        assertThat(Vectors.norm(Vectors.combination(
                        points.stream().map(sphere.at(mean.point())::log).toList(),
                        Vectors.filled(points.size(), 2e-5))))
                .isLessThan(1e-9);
    }

    @Test
    void theBasisAtEitherPoleIsTheFirstAxes() {
        assertThat(sphere.at(new double[] {0, 0, 1}).vector(new double[] {2, 3}))
                .containsExactly(new double[] {2, 3, 0}, within(0.0));
        assertThat(sphere.at(new double[] {0, 0, -1}).vector(new double[] {2, 3}))
                .containsExactly(new double[] {2, 3, 0}, within(0.0));
        assertThat(sphere.at(x).vector(new double[] {2, 3})).containsExactly(new double[] {0, 3, -2}, within(0.0));
    }

    @Test
    void roundedPointsAreProjectedAndFarOnesRefused() {
        assertThat(Vectors.norm(sphere.toPoint(new double[] {0.58, 0.58, 0.58})))
                .isCloseTo(1, within(1e-15));
        assertThatThrownBy(() -> sphere.toPoint(new double[] {1, 1, 1}))
                .hasMessageContaining("Settings.withProjection");
        assertThatThrownBy(() -> sphere.toPoint(new double[3]))
                .hasMessageContaining("length is 0")
                .hasMessageNotContaining("Settings.withProjection");
    }

    @Test
    @SuppressWarnings("deprecation")
    void theLogDensityDoesNotOverflowInHighDimensions() {
        Sphere big = Sphere.of(512);
        GaussianMixture mixture = GaussianMixture.of(
                Trivialization.parallel(big, big.origin()), Gaussian.of(big.origin(), Covariance.spherical(512, 0.01)));
        assertThat(mixture.density().logDensity(big.origin())).isCloseTo(708.427, within(1e-3));
    }

    @Test
    void anUnknownOptionListsTheKnownOnes() {
        assertThatThrownBy(() -> Plugins.installed().manifold("sphere:d=2"))
                .hasMessageContaining("its options are dim");
    }
}
