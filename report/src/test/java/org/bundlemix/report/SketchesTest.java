package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.random.RandomGenerator;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.report.internal.explorer.Sketches;
import org.junit.jupiter.api.Test;

class SketchesTest {
    @Test
    void fourDigitsAreThoseOfDecimalRounding() {
        RandomGenerator random = Randoms.stream(6, 0);
        for (int trial = 0; trial < 5000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 8));
            assertThat(Sketches.significant(value)).isEqualTo(Double.parseDouble(Texts.rounded(value, 4)));
        }
    }
}
