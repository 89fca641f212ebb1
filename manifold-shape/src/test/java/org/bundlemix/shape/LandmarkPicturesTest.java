package org.bundlemix.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.junit.jupiter.api.Test;

class LandmarkPicturesTest {
    private static final List<double[]> KITE =
            List.of(Matrices.rows(new double[] {0, 0, 4, -1, 9, 0, 4, 2, 1, 1.5}, 2));

    @Test
    void theSplinePassesThroughItsLandmarks() {
        Random random = new Random(1);
        List<double[]> moved = KITE.stream()
                .map(z -> new double[] {z[0] + random.nextGaussian(), z[1] + random.nextGaussian()})
                .toList();
        ThinPlateSpline spline = ThinPlateSpline.of(KITE, moved);
        for (int i = 0; i < KITE.size(); i++) {
            assertThat(spline.at(KITE.get(i))).containsExactly(moved.get(i), within(1e-9));
        }
    }

    @Test
    void anAffineMapBendsNothingThoughTwoLandmarksCoincide() {
        UnaryOperator<double[]> shear = z -> new double[] {z[0] + 0.3 * z[1] + 1, 2 * z[1]};
        List<double[]> knots =
                Stream.concat(KITE.stream(), Stream.of(KITE.get(1))).toList();
        assertThat(ThinPlateSpline.of(knots, knots.stream().map(shear).toList()).at(-3, 7))
                .containsExactly(shear.apply(new double[] {-3, 7}), within(1e-8));
    }

    @Test
    void landmarksAreJoinedInOrderOnlyIfThatLineDoesNotCrossItself() {
        assertThat(Wireframe.of(KITE).through(KITE)).singleElement().matches(Polyline::isClosed);
        List<double[]> tangled = Indices.select(KITE, new int[] {0, 3, 2, 1, 4});
        assertThat(Wireframe.of(tangled).edges().stream().map(edge -> Set.of(edge[0], edge[1])))
                .containsExactlyInAnyOrder(Set.of(0, 4), Set.of(4, 1), Set.of(1, 3), Set.of(3, 2));
    }
}
