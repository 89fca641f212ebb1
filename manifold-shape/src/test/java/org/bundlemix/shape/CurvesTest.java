package org.bundlemix.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
    private static final Plugins PLUGINS = Plugins.installed();

    /** A line along the first axis, with three random waves on every axis. */
    static double[] wavy(int d, double amplitude, RandomGenerator random) {
        double[] waves =
                DoubleStream.generate(random::nextGaussian).limit(3L * d).toArray();
        return IntStream.range(0, 201 * d)
                .mapToDouble(i -> {
                    double t = (i - i % d) / (200.0 * d);
                    return (i % d == 0 ? t : 0)
                            + amplitude
                                    * IntStream.rangeClosed(1, 3)
                                            .mapToDouble(
                                                    k -> waves[3 * (i % d) + k - 1] * Math.sin(Math.PI * k * t) / k / k)
                                            .sum();
                })
                .toArray();
    }

    private static DistanceMatrix distances(String spec, double[]... curves) {
        Manifold manifold = PLUGINS.manifold(spec);
        return Sample.of(manifold, Stream.of(curves).map(manifold::toPoint).toList())
                .distances();
    }

    @ParameterizedTest
    @CsvSource({"2, 0.05", "2, 0.25", "3, 0.15"})
    void agreesWithASlowSearch(int d, double amplitude) {
        SplittableRandom random = new SplittableRandom(15);
        double[][] curves =
                Stream.generate(() -> wavy(d, amplitude, random)).limit(9).toArray(double[][]::new);
        DistanceMatrix ours = distances("curve:dim=" + d, curves);
        List<Double> errors = Parallel.map(
                8,
                j -> Math.abs(ours.get(j, j + 1) / new SlowCurveSearch(d, 80).distance(curves[j], curves[j + 1]) - 1));
        assertThat(errors.stream().mapToDouble(Double::doubleValue).average().orElseThrow())
                .isLessThan(0.05);
    }

    /**
     * Two curves of two straight legs are best matched leg to leg, so their distance is the arc between the square
     * roots of the legs' shares of the length.
     */
    @Test
    void aCornerSlidesAlongAtTheCostOfItsLegs() {
        assertThat(distances("curve", new double[] {0, 0, 2, 0, 2, 2}, new double[] {0, 0, 3, 0, 3, 1})
                        .get(0, 1))
                .isCloseTo(Math.PI / 4 - Math.PI / 6, within(1e-3));
    }

    @Test
    void rotationAndDirectionCountAsTheOptionsSay() {
        assertThat(distances("curve:rotation=fixed", new double[] {0, 0, 1, 0}, new double[] {0, 0, 1, 1})
                        .get(0, 1))
                .isCloseTo(Math.PI / 4, within(1e-9));
        assertThat(distances("curve", new double[] {0, 0, 1, 0}, new double[] {0, 0, 1, 1})
                        .get(0, 1))
                .isCloseTo(0, within(1e-9));
        double[] hook = {0, 0, 3, 0, 3, 1};
        double[] back = {3, 1.01, 3, 0, 0, 0};
        assertThat(distances("curve", hook, back).get(0, 1)).isGreaterThan(0.5);
        assertThat(distances("curve:reversal=yes", hook, back).get(0, 1)).isLessThan(0.03);
        double[] helix = IntStream.range(0, 100)
                .mapToDouble(i -> i / 10.0)
                .flatMap(t -> DoubleStream.of(Math.cos(t), Math.sin(t), t))
                .toArray();
        assertThat(distances("curve:dim=3", helix, new Spatial(3).mirrored(helix))
                        .get(0, 1))
                .isGreaterThan(0.5);
    }

    @Test
    void aPairsDistanceDoesNotDependOnItsOrderOrItsCompany() {
        SplittableRandom random = new SplittableRandom(3);
        double[][] curves =
                Stream.generate(() -> wavy(3, 0.2, random)).limit(20).toArray(double[][]::new);
        assertThat(distances("curve:dim=3", curves[17], curves[4]).get(0, 1))
                .isEqualTo(distances("curve:dim=3", curves).get(4, 17));
    }

    @ParameterizedTest
    @ValueSource(strings = {"curve:size=4", "contour:size=4"})
    void sizeAddsItsWeightedLogarithm(String spec) {
        double[] small = {0, 0, 3, 0, 3, 1, 1, 2};
        assertThat(distances(spec, small, Vectors.scaled(small, 7)).get(0, 1)).isCloseTo(2 * Math.log(7), within(1e-9));
    }

    @Test
    void whatIsNoCurveIsRefused() {
        assertThatThrownBy(() -> distances("curve", new double[] {1, 1, 1, 1}))
                .hasMessageContaining("two distinct vertices");
        assertThatThrownBy(() -> distances("curve:dim=3", new double[] {0, 0, 1, 1}))
                .hasMessageContaining("3 coordinates");
    }
}
