package org.bundlemix.lie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class LieLawsTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @TestFactory
    Stream<DynamicTest> obeyTheLaws() {
        return Stream.of(
                        "simplex:parts=4",
                        "euclidean:dim=2,transform=asinh:1",
                        "euclidean:dim=2,transform=asinh:1+2.5",
                        "euclidean:dim=3",
                        "torus:dim=2",
                        "so3",
                        "se2:weight=3",
                        "se3:weight=0.5")
                .map(PLUGINS::manifold)
                .flatMap(manifold -> Stream.concat(
                                Laws.of(manifold, manifold.claims(), Edition.THIRD).stream(),
                                Stream.of(
                                                manifold.defaultFrame(),
                                                "parallel",
                                                manifold.spec().name().matches("euclidean|torus|so3")
                                                        ? "right-invariant"
                                                        : "trivial:rank=5")
                                        .flatMap(frame ->
                                                Laws.of(PLUGINS.frame(frame, manifold, manifold::origin), Edition.THIRD)
                                                        .stream()))
                        .map(law -> DynamicTest.dynamicTest(manifold.spec() + ": " + law.name(), law::check)));
    }

    @Test
    void compositionsAreComparedByTheirRatios() {
        Manifold simplex = PLUGINS.manifold("simplex:parts=3");
        assertThat(simplex.distance(
                        simplex.toPoint(new double[] {20, 20, 20}), simplex.toPoint(new double[] {1, 2, 4})))
                .isCloseTo(Math.sqrt(2) * Math.log(2), within(1e-14));
        assertThatThrownBy(() -> simplex.toPoint(new double[] {1, 0, 3}))
                .hasMessageContainingAll("part 2", "simplex:zeros=");
        assertThat(PLUGINS.manifold("simplex:zeros=0.2", 3).toPoint(new double[] {1, 0, 3}))
                .containsExactly(new double[] {0.2, 0.2, 0.6}, within(1e-15));
    }

    @Test
    void theInverseSinhUndoesTheJdksSinhAtEveryScale() {
        SplittableRandom random = new SplittableRandom(0);
        double[] truth = IntStream.range(0, 20_000)
                .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * Math.exp(random.nextDouble(-12, 6.5)))
                .toArray();
        double[] values = Arrays.stream(truth).map(StrictMath::sinh).toArray();
        InverseSinh.applyTo(values, 1);
        assertThat(IntStream.range(0, truth.length)
                        .mapToDouble(i -> Math.abs(values[i] / truth[i] - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(3e-15);
    }

    @Test
    void theSimdInverseSinhGivesTheSameBitsAtAwkwardLengths() {
        assumeTrue(InverseSinh.SIMD.now().isPresent(), "this JVM runs no SIMD kernels");
        InverseSinh.Lanes kernel = InverseSinh.SIMD.now().orElseThrow();
        SplittableRandom random = new SplittableRandom(1);
        for (int length = 8; length < 300; length++) {
            double[] scalar = random.doubles(length)
                    .map(u -> (u < 0.5 ? -1 : 1) * Math.exp(random.nextGaussian() * (u < 0.1 ? 60 : 3)))
                    .toArray();
            scalar[length / 2] = -0.0;
            double[] inLanes = scalar.clone();
            InverseSinh.applyScalar(scalar, 0.2);
            assertThat(kernel.applyTo(inLanes, 0.2)).isTrue();
            assertThat(inLanes).isEqualTo(scalar);
        }
        double[] far = {1, 2, 3, 4, 5, 6, 7, 8, 1e200};
        assertThat(kernel.applyTo(far, 1)).isFalse();
        assertThat(far).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 1e200);
        assertThat(kernel.applyTo(new double[3], 1)).isFalse();
    }

    @Test
    void eachTransformIsAppliedAndUndone() {
        double[] observation = {3, 40};
        Manifold pending = PLUGINS.manifold("euclidean:transform=standardize", 2);
        assertThatThrownBy(() -> pending.toPoint(observation)).hasMessageContaining("no pooled mean");
        Manifold centred = pending.adaptation().orElseThrow().settledOn(new double[] {1, 10});
        assertThat(centred.adaptation().orElseThrow().summary(observation)).containsExactly(4, 900);
        Manifold standard = centred.adaptation().orElseThrow().settledOn(new double[] {4, 100});
        Map.of(
                        standard.spec().toString(),
                        new double[] {1, 3},
                        "euclidean:transform=log",
                        new double[] {Math.log(3), Math.log(40)},
                        "euclidean:transform=asinh:4",
                        new double[] {Math.log(2), Math.log(10 + Math.sqrt(101))})
                .forEach((spec, point) -> {
                    Manifold manifold = PLUGINS.manifold(spec, 2);
                    assertThat(manifold.toPoint(observation)).containsExactly(point, within(1e-14));
                    assertThat(manifold.toObservation(point)).containsExactly(observation, within(1e-13));
                    assertThat(PLUGINS.manifold(manifold.spec().toString()).toPoint(observation))
                            .containsExactly(point, within(1e-14));
                });
        assertThatThrownBy(() -> PLUGINS.manifold("euclidean:transform=log", 2).toPoint(new double[] {1, 0}))
                .hasMessageContaining("value 2 is 0");
        assertThatThrownBy(() -> PLUGINS.manifold("euclidean:transform=root", 2))
                .hasMessageContaining("not 'root'");
    }

    @Test
    void theShapesOfObservationsTellAReaderWhatTheValuesMean() {
        assertThat(PLUGINS.observationShape("torus:dim=2").meanings(2)).containsOnly(ObservationShape.Meaning.ANGLE);
        assertThat(PLUGINS.observationShape("so3").meanings(4)).contains(ObservationShape.Meaning.QUATERNION_REAL);
        assertThat(LieGroups.simplex(3, 0.2).spec())
                .isEqualTo(PLUGINS.manifold("simplex:zeros=0.2", 3).spec());
    }

    /** The inverse hyperbolic sine of 3/4 is log 2. */
    @Test
    void eachCoordinateMayHaveItsOwnCofactor() {
        Manifold scaled = Plugins.installed().manifold("euclidean:transform=asinh:4+4e+2", 2);
        assertThat(scaled.toPoint(new double[] {3, 300}))
                .containsExactly(new double[] {Math.log(2), Math.log(2)}, within(1e-14));
        assertThatThrownBy(() -> Plugins.installed().manifold("euclidean:transform=asinh:4+400", 3))
                .hasMessageContaining("one for each coordinate");
    }
}
