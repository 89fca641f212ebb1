package org.bundlemix.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Traits;
import org.junit.jupiter.api.Test;

class FactorTraitsTest {
    @Test
    void factorsKeepTheirColumnsAndUnitsAndOtherwiseSayWhoseATraitIs() {
        Manifold product = Plugins.installed().manifold("product:factors=euclidean(dim=1)+torus(dim=1)");
        double[] observation = {3, Math.PI / 2};
        Traits named = product.traits(
                Notation.NONE.withValueNames(List.of("speed", "wind")).withDegrees(1), List.of(observation));
        assertThat(named.columns()).containsExactly("speed", "wind");
        assertThat(named.measure(observation, product.toPoint(observation))).containsExactly(3, 90);
        assertThat(product.traits(Notation.NONE, List.of(observation)).columns())
                .containsExactly("x1 of factor 1", "angle 1 of factor 2");
    }
}
