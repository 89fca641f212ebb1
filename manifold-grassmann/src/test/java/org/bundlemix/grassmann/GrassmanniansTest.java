package org.bundlemix.grassmann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class GrassmanniansTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @TestFactory
    Stream<DynamicTest> obeyTheLaws() {
        return Stream.of("grassmann:n=5,p=2", "grassmann:n=4,p=3", "axes:dim=2")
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
    void subspacesAreTheirPrincipalAnglesApart() {
        Manifold planes = PLUGINS.manifold("grassmann:n=4,p=2");
        for (double small : new double[] {1e-9, 0.3}) {
            // The columns are a + b and 2 b, for a turned by the small angle and b by 1.4.
            double[] turned = {
                Math.cos(small),
                0,
                Math.cos(1.4),
                2 * Math.cos(1.4),
                Math.sin(small),
                0,
                Math.sin(1.4),
                2 * Math.sin(1.4)
            };
            assertThat(planes.distance(planes.origin(), planes.toPoint(turned)))
                    .isCloseTo(Math.hypot(small, 1.4), within(1e-14));
            assertThat(planes.distance(
                            planes.origin(), planes.toPoint(new double[] {1, 0, 0, 1, Math.tan(small), 0, 0, 0})))
                    .isCloseTo(small, withinPercentage(1e-6));
        }
        assertThatThrownBy(() -> planes.toPoint(new double[] {1, 2, 1, 2, 0, 0, 3, 6}))
                .hasMessageContaining("span fewer");
    }

    @Test
    void theFactoriesGiveWhatTheSpecsDo() {
        assertThat(Grassmannians.subspaces(5, 2).spec())
                .isEqualTo(PLUGINS.manifold("grassmann:p=2", 10).spec());
        assertThat(Grassmannians.axes(2).spec())
                .isEqualTo(PLUGINS.manifold("axes", 3).spec());
        assertThat(PLUGINS.observationShape("grassmann:n=5,p=2").isMatrix(5, 2)).isTrue();
        Manifold axes = Grassmannians.axes(2);
        assertThat(axes.distance(axes.toPoint(new double[] {0, 0, 1}), axes.toPoint(new double[] {0, 0.6, -0.8})))
                .isCloseTo(Math.acos(0.8), within(1e-14));
    }
}
