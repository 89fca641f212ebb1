package org.bundlemix.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.bundlemix.api.Adaptation;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ProductLawsTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @TestFactory
    Stream<DynamicTest> obeyTheLaws() {
        return Stream.of(
                        "product:factors=sphere(dim=2)+se2,weights=2+1", "product:factors=sphere(dim=2)+sphere(dim=20)")
                .map(PLUGINS::manifold)
                .flatMap(manifold -> Stream.concat(
                                Laws.of(manifold, manifold.claims(), Edition.THIRD).stream(),
                                Stream.of(manifold.defaultFrame(), "parallel", "trivial:rank=5")
                                        .flatMap(frame ->
                                                Laws.of(PLUGINS.frame(frame, manifold, manifold::origin), Edition.THIRD)
                                                        .stream()))
                        .map(law -> DynamicTest.dynamicTest(manifold.spec() + ": " + law.name(), law::check)));
    }

    @Test
    void aFactorLearnsFromItsOwnPartOfTheObservationsAndKeepsItsMeaning() {
        String spec = "product:factors=torus(dim=1)+euclidean(dim=1,transform=standardize)";
        assertThat(PLUGINS.observationShape(spec).meanings(2))
                .containsExactly(ObservationShape.Meaning.ANGLE, ObservationShape.Meaning.PLAIN);
        Adaptation centre = PLUGINS.manifold(spec).adaptation().orElseThrow();
        assertThat(centre.summary(new double[] {1, 7})).containsExactly(7);
        Manifold settled =
                centre.settledOn(new double[] {3}).adaptation().orElseThrow().settledOn(new double[] {4});
        assertThat(settled.toPoint(new double[] {1, 7})).containsExactly(1, 2);
    }
}
