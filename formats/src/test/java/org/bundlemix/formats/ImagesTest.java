package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImagesTest {
    private Inputs inputs;

    @BeforeEach
    void start(@TempDir Path folder) {
        inputs = new Inputs(folder);
    }

    /** How far inside a ring, a disc, a disc on the border and a speck a point is. The ring's outer radius is 15. */
    private static double[] depths(double x, double y) {
        double ring = Math.hypot(x - 25.3, y - 22.1);
        return new double[] {
            Math.min(15 - ring, ring - 5),
            9 - Math.hypot(x - 60, y - 60),
            8 - Math.hypot(x, y - 70),
            1.8 - Math.hypot(x - 70, y - 10)
        };
    }

    private static double depth(double x, double y) {
        return Arrays.stream(depths(x, y)).max().orElseThrow();
    }

    static Stream<Object[]> images() {
        SplittableRandom random = new SplittableRandom(14);
        return Stream.of(
                new Object[] {
                    "png",
                    "masks",
                    Inputs.painted(80, BufferedImage.TYPE_BYTE_BINARY, (x, y) -> depth(x, y) > 0 ? 1 : 0)
                },
                new Object[] {
                    "png",
                    "masks",
                    Inputs.painted(80, BufferedImage.TYPE_3BYTE_BGR, (x, y) -> depth(x, y) > 0 ? 0 : 255)
                },
                new Object[] {
                    "tiff",
                    "labels",
                    Inputs.painted(
                            80,
                            BufferedImage.TYPE_USHORT_GRAY,
                            (x, y) -> depth(x, y) > 0 ? 300 + Vectors.argMax(depths(x, y)) : 0)
                },
                new Object[] {
                    "png",
                    "grey",
                    Inputs.painted(
                            80,
                            BufferedImage.TYPE_BYTE_GRAY,
                            (x, y) -> 255 * Math.max(0, Math.min(1, 0.5 + depth(x, y))))
                },
                new Object[] {
                    "tiff",
                    "grey",
                    Inputs.painted(
                            80,
                            BufferedImage.TYPE_USHORT_GRAY,
                            (x, y) -> 30_000 - 9000 * Math.tanh(depth(x, y)) + 400 * random.nextGaussian())
                });
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("images")
    void theOuterOutlineIsTracedWithoutItsStaircase(String format, String kind, BufferedImage image)
            throws IOException {
        List<Observation> found = inputs.read(
                        inputs.file("a." + format, Inputs.image(format, image)), ObservationKind.OUTLINE)
                .get(0)
                .observations();
        assertThat(found).hasSize(2);
        double[][] vertices = Matrices.rows(found.get(0).values(), 2);
        assertThat(List.of(vertices))
                .allSatisfy(vertex -> assertThat(Math.hypot(vertex[0] - 25.3, vertex[1] - 22.1))
                        .isCloseTo(15, within(0.35)));
        double perimeter = IntStream.range(0, vertices.length)
                .mapToDouble(i -> Math.sqrt(Vectors.squaredDistance(vertices[i], vertices[(i + 1) % vertices.length])))
                .sum();
        // Along pixel edges it would be 27% too long, and through their midpoints 5%.
        assertThat(perimeter).isCloseTo(30 * Math.PI, withinPercentage(1));
        assertThat(inputs.warnings)
                .singleElement()
                .asString()
                .contains(
                        "read as " + kind,
                        "fewer than 20 pixels (ReadOptions.withMinArea) were dropped. Number of objects: 1",
                        "touching the border of an image were dropped. Number of objects: 1");
    }

    @Test
    void touchingLabelsStayApartAndPagesArePopulations() throws IOException {
        BufferedImage halves = Inputs.painted(
                40, BufferedImage.TYPE_BYTE_GRAY, (x, y) -> Math.hypot(x - 20, y - 20) > 12 ? 0 : x < 20 ? 1 : 2);
        Path stack = inputs.file("stack.tif", Inputs.image("tiff", halves, halves, halves));
        assertThat(inputs.read(stack, ObservationKind.OUTLINE))
                .extracting(each -> each.name() + ":" + each.size())
                .containsExactly("0:2", "1:2", "2:2");
        assertThat(Inputs.read(stack, ObservationKind.OUTLINE, inputs.options.withThreshold(0.5))
                        .get(0)
                        .size())
                .isOne();
        assertThatThrownBy(() -> Inputs.read(stack, ObservationKind.OUTLINE, inputs.options.withMinArea(999)))
                .hasMessageContainingAll("stack.tif", "page 0", "no object");
    }
}
