package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.sphere.Sphere;
import org.junit.jupiter.api.Test;

class PermutationTestsTest {
    private final Trivialization frame = Plugins.installed().frame(Sphere.of(2));

    private Sample sample(double variance, long seed) {
        return GaussianMixture.of(frame, Gaussian.of(frame.manifold().origin(), Covariance.spherical(2, variance)))
                .sample(25, seed);
    }

    @Test
    void pValuesAreUniformWithNoDifferenceAndSmallWithOne() {
        double[] pValues = IntStream.range(0, 100)
                .mapToDouble(run -> PermutationTests.ofSamples(
                                List.of(sample(0.01, run), sample(0.01, ~run)), frame, KMeans.of(1), 19, run)
                        .pValue())
                .toArray();
        assertThat(Vectors.total(pValues) / 100).isCloseTo(0.525, within(3 * 0.029));
        assertThat(PermutationTests.ofSamples(
                                List.of(sample(0.01, 1), sample(0.01, 2), sample(0.09, 3)), frame, KMeans.of(1), 199, 0)
                        .pValue())
                .isEqualTo(0.005);
    }

    @Test
    void theEnergyTestHasItsExactValueOnFourItems() {
        TestResult result = PermutationTests.ofGroups(
                Series.of(4, i -> new double[] {0, 1, 10, 11}[i]), new int[] {7, 7, -2, -2}, 2999, 0);
        assertThat(result.statistic()).isCloseTo(2 * 10 - 0.5 - 0.5, within(1e-12));
        // Two of the six assignments to groups are as extreme as the observed one.
        assertThat(result.pValue()).isCloseTo(1.0 / 3, within(0.03));
    }

    @Test
    void stepsAndDriftsAreToldApart() {
        SplittableRandom random = new SplittableRandom(13);
        Function<IntToDoubleFunction, Trend.Verdict> verdict = signal -> {
            DistanceMatrix distances = Series.of(40, t -> signal.applyAsDouble(t) + 0.2 * random.nextGaussian());
            return Trend.of(
                            distances,
                            EDivisive.defaults().withSignificance(0.01).search(distances, 0))
                    .verdict();
        };
        assertThat(verdict.apply(t -> t < 25 ? 0 : 2)).isEqualTo(Trend.Verdict.STEP);
        assertThat(verdict.apply(t -> t / 15.0)).isEqualTo(Trend.Verdict.DRIFT);
        assertThat(verdict.apply(t -> 0)).isEqualTo(Trend.Verdict.NONE);
    }

    @Test
    void anIntervalHoldsTheCentralResamples() {
        EDivisive search = EDivisive.defaults();
        IntFunction<DistanceMatrix> stepAt = at -> Series.of(30, t -> t < at ? 0 : 1);
        ChangeInterval interval = ChangeInterval.of(
                        search.search(stepAt.apply(15), 0),
                        search,
                        100,
                        r -> stepAt.apply(r == 0 ? 8 : r < 11 ? 14 : r < 95 ? 15 : 17))
                .get(0);
        assertThat(List.of(interval.index(), interval.lower(), interval.upper()))
                .containsExactly(15, 14, 17);
        assertThat(interval.shares()).isEqualTo(Map.of(8, 0.01, 14, 0.1, 15, 0.84, 17, 0.05));
    }
}
