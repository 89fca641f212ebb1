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
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Matrices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by ImageJ, tifffile and Pillow. In those under stacks, a disc's label is 100 t + 10 z + c + 2. */
class MicroscopeFilesTest {
    private Inputs inputs;

    @BeforeEach
    void start(@TempDir Path folder) {
        inputs = new Inputs(folder);
    }

    private static List<Population> read(String name, ReadOptions options) {
        return Inputs.read(Inputs.stored(name), ObservationKind.OUTLINE, options);
    }

    private static List<String> ids(List<Population> populations) {
        return populations.stream()
                .flatMap(each -> each.observations().stream())
                .map(Observation::id)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "images/one_directory.tif, 5, 3", "images/three_frames.tif, 3, 2", "images/pyramid.tif, 1, 2",
                "images/u16_lut.tif, 1, 3",
        "images/f32_inverted.tif, 1, 3", "images/int64.tif, 1, 2", "images/deflate16_predictor.tif, 1, 2",
                "images/float_predictor.tif, 1, 3",
        "images/float16.tif, 1, 3", "images/int8.tif, 1, 3", "images/two_sample.tif, 1, 3",
                "images/clear_margin.png, 1, 3",
        "images/large_labels.tif, 1, 3", "images/quantised.png, 1, 3", "images/tissue.tif, 1, 16",
                "images/colony_white_palette.png, 1, 32",
        "rois/hyperstack.zip, 3, 2", "tables/cells_cp_outlines.txt, 1, 4"
    })
    void eachHasItsPopulationsAndObjects(String name, int populations, int objects) {
        assertThat(read("cases/" + name, inputs.options)).hasSize(populations).allMatch(each -> each.size() == objects);
    }

    @ParameterizedTest
    @ValueSource(strings = {"grey.tif", "grey_white_is_zero.tif", "grey_red_lut.tif"})
    void aThresholdIsInTheStoredUnits(String name) {
        assertThat(read("cases/images/" + name, inputs.options.withThreshold(60)).get(0).observations().stream()
                        .mapToDouble(Inputs::area)
                        .toArray())
                .containsExactly(new double[] {741, 548, 409}, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"imagej.tif", "ome.tif", "named.tif", "big.tif", "planar.tif"})
    void onlyTimeMakesPopulations(String file) {
        String name = "stacks/" + file;
        assertThatThrownBy(() -> read(name, inputs.options)).hasMessageContainingAll(file, "3 channels", "withChannel");
        assertThatThrownBy(() -> read(name, inputs.options.withChannel(3)))
                .hasMessageContainingAll("2 slices", "withSlice");
        assertThatThrownBy(() -> read(name, inputs.options.withChannel(4).withSlice(1)))
                .hasMessageContaining("number of channels in the image is 3");
        assertThat(ids(read(name, inputs.options.withChannel(3).withSlice(2)))).containsExactly("14", "114");
        assertThat(read(name, inputs.options.withChannel(1).withAllSlices()))
                .extracting(
                        each -> each.name() + " " + each.observations().get(0).id())
                .containsExactly("0/0 2", "0/1 12", "1/0 102", "1/1 112");
    }

    @Test
    void everyCodingGivesTheSameOutline() {
        for (String name : List.of("packbits.tif", "fax.tif")) {
            assertThat(read("stacks/" + name, inputs.options)
                            .get(0)
                            .observations()
                            .get(0)
                            .values())
                    .isEqualTo(read("stacks/lzw.tif", inputs.options)
                            .get(0)
                            .observations()
                            .get(0)
                            .values());
        }
        assertThat(read("stacks/noisy-lzw.tif", inputs.options)
                        .get(0)
                        .observations()
                        .get(0)
                        .values())
                .isEqualTo(read("stacks/noisy.png", inputs.options)
                        .get(0)
                        .observations()
                        .get(0)
                        .values());
    }

    @Test
    void aLabelIsItsObjectsId() throws IOException {
        assertThat(ids(read("cases/images/large_labels.tif", inputs.options)))
                .containsExactly("16777216", "16777217", "16777220");
        // Label 5 is in two pieces, label 0 is an object, and the background is 200.
        BufferedImage image = Inputs.painted(
                60,
                BufferedImage.TYPE_BYTE_GRAY,
                (x, y) -> Math.hypot(x - 15, y - 12) < 5 || Math.hypot(x - 40, y - 20) < 9
                        ? 5
                        : Math.hypot(x - 20, y - 45) < 8 ? 0 : 200);
        assertThat(ids(inputs.read(inputs.file("a.png", Inputs.image("png", image)), ObservationKind.OUTLINE)))
                .containsExactly("5-2", "5", "0");
    }

    @Test
    void smoothGreyOfFewLevelsIsNotTakenForPackedLabels() throws IOException {
        BufferedImage blob = Inputs.painted(
                120,
                BufferedImage.TYPE_BYTE_GRAY,
                (x, y) -> 20 + 9 * Math.exp(-Math.pow(Math.hypot(x - 60, y - 60) / 35, 2)));
        assertThat(inputs.read(inputs.file("a.png", Inputs.image("png", blob)), ObservationKind.OUTLINE)
                        .get(0)
                        .size())
                .isOne();
        assertThat(inputs.warnings).singleElement().asString().contains("read as grey");
    }

    @Test
    void whatIsNotReadSaysSo() {
        assertThatThrownBy(() -> read("cases/images/animated.png", inputs.options))
                .hasMessageContaining("animated PNG of 5 frames");
        assertThatThrownBy(() -> read("cases/rois/arrow.roi", inputs.options)).hasMessageContaining("no outline");
    }

    @Test
    void selectionsKeepTheirSlicesAndTheirLargestPiece() throws IOException {
        assertThat(Inputs.area(read("cases/rois/composite.roi", inputs.options)
                        .get(0)
                        .observations()
                        .get(0)))
                .isCloseTo(900, withinPercentage(1));
        assertThat(inputs.read(Inputs.stored("cases/rois/points_stack.roi"), ObservationKind.LANDMARKS))
                .hasSize(3)
                .allSatisfy(slice -> assertThat(slice.observations())
                        .singleElement()
                        .satisfies(shape -> assertThat(shape.values()).hasSize(8)));
        byte[] roi = ArraysTest.triangleRoi(0);
        Path named = inputs.file(
                "set.zip",
                Inputs.zip(Map.of("0007-0005-0004.roi", roi, "0007-0005-0004-1.roi", roi, "0002-0005-0004.roi", roi)));
        assertThat(inputs.read(named, ObservationKind.OUTLINE))
                .extracting(each -> each.name() + ":" + each.size())
                .containsExactly("2:1", "7:2");
    }

    @Test
    void aPixelChainIsSmoothedInAnyPoseAndAPolygonIsNot() {
        double[] chain = read("cases/rois/boundary_pixels.zip", inputs.options.withStaircase(true))
                .get(0)
                .observations()
                .get(0)
                .values();
        assertThat(Arrays.stream(chain)).allMatch(value -> value == Math.rint(value));
        double[] smoothed = throughATable(chain);
        assertThat(smoothed.length).isGreaterThan(chain.length);
        assertThat(throughATable(posed(chain))).containsExactly(posed(smoothed), within(1e-9));
        double[] corner = {
            0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 4, 1, 4, 2, 3, 2, 2, 2, 2, 3, 2, 4, 1, 4, 0, 4, 0, 3, 0, 2, 0, 1
        };
        assertThat(throughATable(corner)).isEqualTo(corner);
        assertThat(inputs.warnings).hasSize(2).allMatch(warning -> warning.contains("withStaircase"));
    }

    @Test
    void anOpenCurveIsWarnedOf() {
        throughATable(IntStream.range(0, 40)
                .mapToDouble(i -> Math.sin(0.15 * (i >> 1) + i % 2 * Math.PI / 2))
                .toArray());
        assertThat(inputs.warnings)
                .singleElement()
                .asString()
                .contains("ends are far apart", "Number of outlines: ")
                .endsWith("out of order)");
    }

    private double[] throughATable(double[] z) {
        String text = Stream.of(Matrices.rows(z, 2))
                .map(vertex -> vertex[0] + "," + vertex[1])
                .collect(Collectors.joining("\n"));
        return inputs.read(inputs.file("chain.csv", "x,y\n" + text), ObservationKind.OUTLINE)
                .get(0)
                .observations()
                .get(0)
                .values();
    }

    private static double[] posed(double[] z) {
        return IntStream.range(0, z.length)
                .mapToDouble(i -> 5 + 0.3 * z[i] + (i % 2 == 0 ? -0.2 : 0.2) * z[i ^ 1])
                .toArray();
    }
}
