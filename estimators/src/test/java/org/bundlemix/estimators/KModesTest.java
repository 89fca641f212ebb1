package org.bundlemix.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

class KModesTest {
    private static DistanceMatrix line(double... xs) {
        return DistanceMatrix.ofRows(xs.length, i -> j -> Math.abs(xs[i] - xs[j]));
    }

    @Test
    void followsItsDefinitionOnAGivenMatrix() {
        Modes modes = KModes.of(1).cluster(line(10, 10.5, 11, 0, 0.4, 0.5, 0.9, 1.2, 30, 30.5), 0);
        assertThat(modes.indices()).containsExactly(5, 1);
        assertThat(modes.labels()).containsExactly(1, 1, 1, 0, 0, 0, 0, 0, -1, -1);
    }

    @Test
    void findsCleanClustersWhoseSilhouettesAreLow() {
        // In 20 dimensions two points of one cluster are 6 standard deviations apart, and the nearest clusters' 11.
        double[] offsets = {0, 9, 40};
        SplittableRandom random = new SplittableRandom(2);
        int[] truth = random.ints(240, 0, 3).toArray();
        double[][] points = Arrays.stream(truth)
                .mapToObj(k -> Vectors.sum(Randoms.normal(20, random), offsets[k], Vectors.axis(20, 0)))
                .toArray(double[][]::new);
        Modes modes = KModes.automatic()
                .cluster(
                        DistanceMatrix.ofRows(240, i -> j -> Math.sqrt(Vectors.squaredDistance(points[i], points[j]))),
                        0);
        assertThat(modes.indices()).hasSize(3);
        assertThat(Labels.adjustedRandIndex(truth, modes.labels())).isGreaterThan(0.95);
    }

    @Test
    void assignsThePointsThatTheSubsampleLeftOut() {
        SplittableRandom random = new SplittableRandom(1);
        int[] truth = random.ints(900, 0, 3).toArray();
        Modes modes = KModes.automatic()
                .withSubsample(100)
                .cluster(
                        line(Arrays.stream(truth)
                                .mapToDouble(k -> 10 * k + random.nextDouble())
                                .toArray()),
                        0);
        assertThat(Labels.adjustedRandIndex(truth, modes.labels())).isGreaterThan(0.97);
    }

    @Test
    void tinyAndDegenerateInputsGiveOneCluster() {
        assertThat(KModes.automatic().cluster(line(4, 4, 4, 4), 0).labels()).containsOnly(0);
        Modes pair = KModes.automatic().cluster(line(1, 2), 0);
        assertThat(pair.labels()).containsOnly(0);
        assertThat(pair.diagnostics().warnings()).singleElement().asString().contains("too few");
        assertThatThrownBy(() -> KModes.of(0.1).cluster(line(1, 2, 3), 0))
                .hasMessageContaining("raise the option radius");
    }

    @Test
    void theAdjustedRandIndexHasItsTextbookValues() {
        assertThat(Labels.adjustedRandIndex(new int[] {0, 0, 1, 1}, new int[] {5, 5, -1, -1}))
                .isEqualTo(1);
        assertThat(Labels.adjustedRandIndex(new int[] {0, 0, 1, 2}, new int[] {0, 0, 1, 1}))
                .isCloseTo(4.0 / 7, within(1e-15));
        assertThat(Labels.adjustedRandIndex(new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1}))
                .isCloseTo(-0.5, within(1e-15));
    }
}
