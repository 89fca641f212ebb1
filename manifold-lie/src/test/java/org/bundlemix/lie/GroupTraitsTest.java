package org.bundlemix.lie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trait;
import org.junit.jupiter.api.Test;

class GroupTraitsTest {
    private static double[] measured(String spec, Notation notation, double... observation) {
        Manifold manifold = Plugins.installed().manifold(spec, observation.length);
        return manifold.traits(notation, List.of(observation)).measure(observation, manifold.toPoint(observation));
    }

    @Test
    void valuesAreInTheInputsUnitsButUnderAsinh() {
        assertThat(measured("euclidean:transform=standardize,centre=5,scale=2", Notation.NONE, 9))
                .containsExactly(9);
        assertThat(measured("euclidean:transform=log", Notation.NONE, 9)).containsExactly(9);
        assertThat(measured("euclidean:transform=asinh:4+2", Notation.NONE, 3, 0))
                .containsExactly(new double[] {Math.log(2), 0}, within(1e-12));
        assertThat(measured("torus", Notation.NONE.withDegrees(1), 4, Math.PI)).containsExactly(4, 180);
        assertThat(measured("simplex:zeros=0.01", Notation.NONE, 30, 10, 0)).containsExactly(75, 25, 0);
        assertThat(measured("se2", Notation.NONE, 1, 2, 4)).containsExactly(1, 2, 4);
        assertThat(measured("se3", Notation.NONE, 1, 2, 3, Math.sqrt(0.5), 0, 0, Math.sqrt(0.5)))
                .containsExactly(new double[] {1, 2, 3, 0, 0, 90}, within(1e-9));
    }

    @Test
    void aTurnIsAboutTheBodysOwnAxesHoweverItFaces() {
        Trait orientation = GroupTraits.ofRotations().list().get(0);
        double[] facing = orientation.moments(new double[] {0, 0, 90});
        double[] turned = Turns.times(facing, orientation.moments(new double[] {13, 0, 0}));
        assertThat(orientation.summaries().stream()
                        .mapToDouble(summary -> summary.at(turned, facing))
                        .toArray())
                .containsExactly(new double[] {13, 0, 0, 1}, within(1e-9));
        assertThat(orientation.summaries().get(0).words(facing, turned))
                .isEqualTo("the mean orientation turns by 13.0°");
        assertThat(orientation.relativeToStratum().orElseThrow().apply(turned, facing))
                .containsExactly(orientation.moments(new double[] {13, 0, 0}), within(1e-9));
    }
}
