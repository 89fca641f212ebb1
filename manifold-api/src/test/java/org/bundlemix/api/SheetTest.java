package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTest {
    private static final Sheet SHEET = Sheet.of("s.csv", List.of("well01.fcs", "well02.fcs", "spare"))
            .withFactor("Group", List.of("drug", "Drug", ""))
            .withCovariate("dose", 1, 2.5, Double.NaN);

    @Test
    void rowsAreMatchedWithOrWithoutTheirExtensionAndSlipsAreWarnedOf() {
        List<String> warnings = new ArrayList<>();
        Sheet matched = SHEET.matching(List.of("well02", "well01"), warnings::add);
        assertThat(matched.numbers("DOSE")).containsExactly(2.5, 1);
        assertThat(matched.codes("group")).containsExactly(0, 1);
        assertThat(matched.asFactor("dose").levels("dose")).containsExactly("2.5", "1");
        assertThat(warnings)
                .satisfiesExactly(
                        spare -> assertThat(spare).contains("'spare'"),
                        levels -> assertThat(levels).contains("'Drug' and 'drug'"));
    }

    @ParameterizedTest
    @CsvSource({"Well_1, 'well01.fcs'' nearly'", "sprae, 'spare'' nearly'", "other, names such as"})
    void aNameWithNoRowIsRefusedWithTheNearest(String name, String hint) {
        assertThatThrownBy(() -> SHEET.matching(List.of(name), warning -> {})).hasMessageContaining(hint);
    }

    @Test
    void aColumnThatCannotServeIsRefused() {
        assertThatThrownBy(() -> SHEET.numbers("dose")).hasMessageContaining("is empty for 'spare'");
        assertThatThrownBy(() -> SHEET.select(new int[] {0}).numbers("group")).hasMessageContaining("is a factor");
        assertThatThrownBy(() -> SHEET.cells("sex")).hasMessageContaining("the columns are Group, dose");
        assertThatThrownBy(() -> Sheet.of("s.csv", List.of("a", "a"))).hasMessageContaining("two rows");
    }
}
