package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.lie.LieGroups;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    private static final Manifold LINE = LieGroups.euclidean(1);

    private static Sample sample(double... values) {
        return Sample.of(
                LINE, Arrays.stream(values).mapToObj(x -> new double[] {x}).toList());
    }

    @Test
    void theDistancesAreThoseOfTheirFormulas() {
        List<Sample> samples = List.of(sample(0, 2), sample(5, 9));
        assertThat(Baselines.ofMeans(samples).get(0, 1)).isEqualTo(6);
        assertThat(Baselines.ofEnergy(samples).get(0, 1)).isCloseTo(Math.sqrt(2 * 6 - 1 - 2), within(1e-14));
    }

    @Test
    void wholeUnitsArePermutedAndTooFewAreWarnedOf() {
        DistanceMatrix distances = Series.of(8, i -> i);
        int[] groups = {0, 0, 0, 0, 1, 1, 1, 1};
        TestResult inUnits = PermutationTests.ofGroups(distances, groups, new int[] {0, 0, 1, 1, 0, 0, 1, 1}, 2999, 0);
        assertThat(inUnits.pValue()).isCloseTo(1.0 / 3, within(0.03));
        assertThat(inUnits.warnings()).singleElement().asString().contains("only 3 ways");
        assertThat(PermutationTests.ofGroups(distances, groups, Indices.all(8), 999, 0))
                .isEqualTo(PermutationTests.ofGroups(distances, groups, 999, 0));
    }
}
