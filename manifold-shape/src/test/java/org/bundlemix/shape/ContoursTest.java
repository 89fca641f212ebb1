package org.bundlemix.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.shape.internal.Planar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContoursTest {
    private final Contours contours = Contours.of(40, Contours.Pairwise.ELASTIC);
    private final Preparation preparation = contours.preparation().orElseThrow();
    private final SplittableRandom random = new SplittableRandom(3);

    @Test
    void aRepeatedVertexChangesNothing() {
        assertThat(contours.elasticDistance(
                        new double[] {0, 0, 1, 0, 1, 0, 1, 1, 0, 1}, new double[] {0, 0, 1, 0, 1, 1, 0, 1}))
                .isZero();
    }

    @Test
    void poseStartAndDirectionChangeNothing() {
        // The house is its own mirror image and the rectangle has four such corners, so both tie for the start.
        double[] house = {0, 0, 4, 0, 4, 1, 2, 2, 0, 1};
        double[] rectangle = {0, 0, 3, 0, 3, 1, 0, 1};
        for (double[] outline : List.of(house, rectangle, blob(), blob(), ellipse(3))) {
            for (int trial = 0; trial < 5; trial++) {
                assertThat(contours.toPoint(reposed(outline))).containsExactly(contours.toPoint(outline), within(1e-9));
                assertThat(contours.elasticDistance(outline, reposed(outline))).isLessThan(1e-9);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 19, 40, 53})
    void aDistanceIsSymmetricAndTheSameInAnyBatch(int segments) {
        Contours space = Contours.of(segments, Contours.Pairwise.ELASTIC);
        List<double[]> outlines = Stream.generate(this::blob).limit(20).toList();
        DistanceMatrix all =
                Sample.of(space, outlines.stream().map(space::toPoint).toList()).distances();
        for (int i = 1; i < outlines.size(); i++) {
            assertThat(space.elasticDistance(outlines.get(i), outlines.get(i / 2)))
                    .isPositive()
                    .isEqualTo(all.get(i, i / 2))
                    .isEqualTo(space.elasticDistance(outlines.get(i / 2), outlines.get(i)));
        }
    }

    @Test
    void theKarcherMeanOfTwoShapesIsHalfwayInEitherOrder() {
        double[] circle = contours.toPoint(ellipse(1));
        double[] ellipse = contours.toPoint(ellipse(3));
        FrechetMean mean = preparation.template(List.of(circle, ellipse));
        assertThat(mean.converged()).isTrue();
        assertThat(preparation.template(List.of(ellipse, circle)).point()).isEqualTo(mean.point());
        double[] d =
                preparation.distances(List.of(mean.point(), mean.point(), circle), List.of(circle, ellipse, ellipse));
        assertThat(d[0] / d[2]).isBetween(0.4, 0.65);
        assertThat(d[1] / d[2]).isBetween(0.4, 0.65);
    }

    @Test
    void registeringBringsAContourAboutAsNearAsItsElasticDistance() {
        double[] template = contours.toPoint(blob());
        double[] other = contours.toPoint(blob());
        double registered = contours.distance(
                template, preparation.register(List.of(other), template).get(0));
        assertThat(registered)
                .isCloseTo(preparation.distances(List.of(template), List.of(other))[0], withinPercentage(15));
    }

    @Test
    void theOutlineOfAPointHasItsShape() {
        double[] outline = ellipse(2);
        assertThat(contours.elasticDistance(outline, contours.toObservation(contours.toPoint(outline))))
                .isLessThan(0.01);
    }

    @Test
    void refusesWhatIsNoOutline() {
        assertThatThrownBy(() -> contours.toPoint(new double[] {0, 0, 1, 1, 0, 0}))
                .hasMessageContaining("three distinct");
        assertThatThrownBy(() -> contours.toPoint(new double[] {0, 0, 1, 1, 0, 0, 1, 1}))
                .hasMessageContaining("three distinct");
        assertThatThrownBy(() -> contours.toPoint(new double[] {0, 0, 1, 1, 3, 3}))
                .hasMessageContaining("one line");
        assertThatThrownBy(() -> contours.toPoint(new double[] {0, 0, 1, Double.NaN, 3, 3}))
                .hasMessageContaining("vertex 2");
    }

    private static double[] ellipse(double ratio) {
        return IntStream.range(0, 400)
                .mapToDouble(i -> i % 2 == 0 ? ratio * Math.cos(Math.PI * i / 200) : Math.sin(Math.PI * (i - 1) / 200))
                .toArray();
    }

    private double[] blob() {
        double[] outline = ellipse(1);
        double[] c = Randoms.normal(4, random);
        Arrays.setAll(outline, i -> {
            double t = Math.PI * (i & ~1) / 200;
            return outline[i]
                    * Math.exp(
                            0.12 * (c[0] * Math.cos(2 * t) + c[1] * Math.sin(3 * t) + c[2] * Math.cos(5 * t + c[3])));
        });
        return outline;
    }

    private double[] reposed(double[] outline) {
        int start = 2 * random.nextInt(outline.length / 2);
        double[] restarted = IntStream.range(0, outline.length)
                .mapToDouble(i -> outline[(i + start) % outline.length])
                .toArray();
        double[] turned = Planar.times(restarted, 9 * random.nextGaussian(), 9 * random.nextGaussian());
        return Planar.moved(
                random.nextBoolean() ? turned : Planar.reversed(turned),
                random.nextDouble(500),
                random.nextDouble(500));
    }
}
