package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CorrectionsTest {
    /** By the definition: in rising order 4 × 0.005, 3 × 0.01, 2 × 0.03 and 0.04, which may not fall below the one before. */
    @Test
    void holmStepsDownAndNeverFalls() {
        assertThat(Corrections.holm(0.01, 0.04, 0.03, 0.005))
                .containsExactly(new double[] {0.03, 0.06, 0.06, 0.02}, within(1e-15));
        assertThat(Corrections.holm(0.6, 0.6)).containsExactly(1, 1);
        assertThat(Corrections.holm()).isEmpty();
        assertThatThrownBy(() -> Corrections.holm(0.1, Double.NaN))
                .hasMessageContaining("the p-value at index 1 is NaN");
    }

    /** By the definition: 4 / rank times each, which may not rise above the next. */
    @Test
    void benjaminiAndHochbergStepUp() {
        assertThat(Corrections.benjaminiHochberg(0.01, 0.04, 0.035, 0.005))
                .containsExactly(new double[] {0.02, 0.04, 0.04, 0.02}, within(1e-15));
    }
}
