package org.bundlemix.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ShapeLawsTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @TestFactory
    Stream<DynamicTest> obeyTheLaws() {
        return Stream.of(
                        "contour:segments=12",
                        "triangle",
                        "triangle:radius=1",
                        "landmarks:count=3",
                        "landmarks:count=7",
                        "landmarks:count=8,dim=3",
                        "landmarks:count=7,size=2",
                        "landmarks:count=8,dim=3,size=0.5",
                        "contour:segments=12,size=2",
                        "curve:segments=12",
                        "curve:dim=3,segments=10,reversal=yes,size=1",
                        "curve:segments=12,rotation=fixed",
                        "curve:dim=4,segments=8,rotation=fixed,reversal=yes")
                .map(PLUGINS::manifold)
                .flatMap(manifold -> Stream.concat(
                                Laws.of(manifold, manifold.claims(), Edition.THIRD).stream()
                                        // The list has the other sizes and options of curves already, and those are
                                        // slow.
                                        .filter(law -> !manifold.spec().name().equals("curve")
                                                || !law.name().contains("other sizes")),
                                Stream.of(manifold.defaultFrame(), "parallel", "trivial:rank=5")
                                        .flatMap(frame ->
                                                Laws.of(PLUGINS.frame(frame, manifold, manifold::origin), Edition.THIRD)
                                                        .stream()))
                        .map(law -> DynamicTest.dynamicTest(manifold.spec() + ": " + law.name(), law::check)));
    }

    @Test
    void planarLandmarksKeepTheirDistancesInSpaceUnlessTurningThemOverIsShorter() {
        Manifold plane = PLUGINS.manifold("landmarks:count=5");
        Manifold space = PLUGINS.manifold("landmarks:count=5,dim=3");
        UnaryOperator<double[]> lifted = z -> space.toPoint(IntStream.range(0, 15)
                .mapToDouble(i -> i % 3 == 2 ? 0 : z[i - i / 3])
                .toArray());
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 50; trial++) {
            double[] x = plane.toPoint(Randoms.normal(10, random));
            double[] y = plane.toPoint(Randoms.normal(10, random));
            double[] over = IntStream.range(0, 10)
                    .mapToDouble(i -> i % 2 == 0 ? y[i] : -y[i])
                    .toArray();
            assertThat(space.distance(lifted.apply(x), lifted.apply(y)))
                    .isCloseTo(Math.min(plane.distance(x, y), plane.distance(x, over)), within(1e-12));
        }
        assertThatThrownBy(() ->
                        space.toPoint(IntStream.range(0, 15).asDoubleStream().toArray()))
                .hasMessageContaining("on one line");
    }

    @Test
    void theFactoriesGiveWhatTheSpecsDo() {
        Map.of(
                        "landmarks:count=6,dim=3",
                        Shapes.landmarksInSpace(6),
                        "landmarks:count=6,dim=3,size=2",
                        Shapes.sized(Shapes.landmarksInSpace(6), 2),
                        "curve:dim=3,segments=9",
                        Shapes.curves(3, 9),
                        "curve:segments=9,rotation=fixed,reversal=yes",
                        Shapes.reversible(Shapes.oriented(Shapes.curves(2, 9))))
                .forEach((spec, made) ->
                        assertThat(made.spec()).isEqualTo(PLUGINS.manifold(spec).spec()));
        assertThat(PLUGINS.observationShape("landmarks:dim=3,size=1").vertexDimension())
                .isEqualTo(3);
        assertThat(PLUGINS.observationShape("curve").isCurve()).isTrue();
    }

    @Test
    void aMirroredSpecimenIsDoubted() {
        Manifold plane = PLUGINS.manifold("landmarks:count=5");
        double[] typical = plane.toPoint(new double[] {0, 0, 4, 0, 5, 2, 1, 3, 0, 1});
        assertThat(plane.doubtAbout(plane.toPoint(new double[] {0, 0, 4, 0, 5, -2, 1, -3, 0, -1.1}), () -> typical))
                .get()
                .asString()
                .contains("mirror");
        assertThat(plane.doubtAbout(plane.toPoint(new double[] {0, 0, 4, 0, 5, 2, 1, 3, 0, 1.1}), () -> typical))
                .isEmpty();
    }
}
