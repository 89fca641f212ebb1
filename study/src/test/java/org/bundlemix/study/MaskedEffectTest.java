package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Effect;
import org.junit.jupiter.api.Test;

class MaskedEffectTest {
    /** Six columns have 21 variances and covariances, so the means are a small family, whose p-values are weighted down. */
    @Test
    void anEffectThatOutliersReverseIsMarkedAndIsNotSignificant() {
        List<String> names = IntStream.range(0, 16).mapToObj(p -> "p" + p).toList();
        List<Population> populations = IntStream.range(0, 16)
                .mapToObj(p -> {
                    RandomGenerator random = Randoms.stream(3, p);
                    double[][] rows = new double[100][];
                    Arrays.setAll(rows, i -> Randoms.normal(6, random));
                    if (p >= 8) {
                        Arrays.stream(rows).forEach(row -> row[0] += 1);
                        rows[0][0] = -300;
                    }
                    return Population.ofRows(names.get(p), rows);
                })
                .toList();
        Sheet sheet = Sheet.of("the sheet", names)
                .withFactor(
                        "arm",
                        IntStream.range(0, 16)
                                .mapToObj(p -> p < 8 ? "control" : "drug")
                                .toList());
        List<Effect> effects = Study.of(
                        Settings.of("euclidean").withEstimator("gaussian").withDesign(Anova.of(sheet, "arm")))
                .analyze(populations)
                .findings()
                .orElseThrow()
                .terms()
                .get(0)
                .effects();
        assertThat(effects)
                .filteredOn(Effect::isMaskedByOutliers)
                .singleElement()
                .satisfies(effect -> {
                    assertThat(effect.change()).isNegative();
                    assertThat(effect.adjustedPValue()).isEqualTo(1);
                });
    }
}
