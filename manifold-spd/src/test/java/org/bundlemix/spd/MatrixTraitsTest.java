package org.bundlemix.spd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Traits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixTraitsTest {
    private static Traits traits(int size, String... names) {
        return Spd.of(size, Spd.Metric.AFFINE_INVARIANT)
                .traits(Notation.NONE.withValueNames(List.of(names)), List.of());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Fz_Fz;Fz_Cz;Cz_Cz|Cz and Fz",
                "c11_11;c11_2;c2_11;c2_2|2 and 11",
                "cov(a, a);cov(a, b);cov(b, b)|a and b",
                "Sxx;Sxy;Syy|x and y",
                "v1;v2;v3|1 and 2"
            })
    void rowsAreNamedByTheColumnsOfTheDiagonal(String columns, String pair) {
        assertThat(traits(2, columns.split(";", -1)).columns()).contains("correlation of " + pair);
    }

    @Test
    void aTensorHasItsDiffusivityAndAnisotropy() {
        // Its eigenvalues are 3, 1 and 1.
        double[] tensor = {2, 1, 0, 2, 0, 1};
        Traits traits = traits(3, "Dxx", "Dxy", "Dxz", "Dyy", "Dyz", "Dzz");
        assertThat(traits.columns())
                .containsSequence("correlation of y and z", "mean diffusivity", "fractional anisotropy");
        assertThat(traits.measure(tensor, tensor))
                .containsExactly(new double[] {2, 2, 1, 0.5, 0, 0, 5 / 3.0, 2 / Math.sqrt(11)}, within(1e-12));
    }
}
