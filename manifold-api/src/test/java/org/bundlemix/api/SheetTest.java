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

    @Test
    void aCovariateThatBecomesAFactorKeepsItsSpelling() {
        Sheet plots = Sheet.of("plots", List.of("a", "b", "c"))
                .withCovariate("plot", 1.1, 1.1, 1.2)
                .withSpelling("plot", List.of("1.1", "1.10", "1.2"));
        assertThat(plots.select(new int[] {1, 0}).asFactor("plot").cells("plot"))
                .containsExactly("1.10", "1.1");
    }

    @Test
    void rowsThatLackANeededValueAreToldApart() {
        List<String> told = new ArrayList<>();
        Sheet doses = Sheet.of("doses", List.of("a", "b", "c"))
                .withFactor("drug", List.of("x", "", "y"))
                .withCovariate("dose", 1, 2, Double.NaN);
        assertThat(doses.complete(List.of("c", "b", "a"), List.of("drug"), told::add))
                .containsExactly(0, 2);
        assertThat(doses.complete(List.of("c", "b", "a"), List.of("drug", "dose"), told::add))
                .containsExactly(2);
        assertThat(told)
                .containsExactly(
                        "doses: left out 'b', because of a missing value in the column 'drug'",
                        "doses: left out 'c' and 1 more, because of a missing value in the column 'drug' or 'dose'");
    }
}
