package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file says of its values is used, told or refused. The commands' results on the same files are in {@code AssumptionsTest}. */
class StatedMeaningsTest {
    private Inputs inputs;

    @BeforeEach
    void start(@TempDir Path folder) {
        inputs = new Inputs(folder);
    }

    private static Path stored(String name) {
        return Inputs.stored("assumptions/" + name);
    }

    private List<Population> read(Path file, ObservationShape shape, ReadOptions options) {
        return InputFiles.read(List.of(file), shape, options).populations();
    }

    private List<Population> landmarks(Path file) {
        return read(file, Inputs.LANDMARKS_IN_SPACE, inputs.options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2L 6 0 dim=3\na b\n1 2 3 4 5 6\n7 8 9 1 2 3\n",
                "\" a comment\r\n1 2B 6 1 -9 DIM=3\r\na 1 2 3\r\n4 5 6\r\nb 7 8 9 1 2 3\r\n",
                "1 2E 6L 0 dim=3\nx y z u v w\n1 2 3 4 5 6 a\n7 8 9 1 2 3 b\n"
            })
    void anNtsFileHasItsLabelsBeforeBesideOrAfterItsRows(String text) {
        List<Population> read = landmarks(inputs.file("s.nts", text));
        assertThat(Inputs.shown(read)).isEqualTo("s: 1 2 3 4 5 6 | 7 8 9 1 2 3");
        assertThat(read.get(0).observations()).extracting(Observation::id).containsExactly("a", "b");
    }

    @Test
    void anNtsHeaderIsCheckedBeforeAnyRoomIsMade() {
        assertThatThrownBy(() -> landmarks(inputs.file("s.nts", "1 999999999 999999999 0 dim=3\n1 2 3\n")))
                .hasMessageContainingAll("s.nts", "header declares");
    }

    @Test
    void aMissingLandmarkIsRefusedUnlessItIsLeftOut() {
        Path file = inputs.file("s.pts", "Version 1.0\n3\nS0 1 2 3\nS1 9999 9999 9999\nS2 4 5 6\n");
        assertThatThrownBy(() -> landmarks(file)).hasMessageContainingAll("s.pts", "landmark 2 is missing");
        assertThat(Inputs.shown(read(
                        file,
                        Inputs.LANDMARKS_IN_SPACE,
                        inputs.options.with(new FormatOptions.DropLandmarks(Set.of(2))))))
                .isEqualTo("s: 1 2 3 4 5 6");
        assertThatThrownBy(() -> read(
                        file,
                        Inputs.LANDMARKS_IN_SPACE,
                        inputs.options.with(new FormatOptions.DropLandmarks(Set.of(2, 4)))))
                .hasMessageContainingAll("landmark 4", "has only 3 landmarks");
    }

    @Test
    void labelsOrderTheLandmarksAcrossFormatsAndCoordinateSystems() {
        Path first = inputs.file("a.csv", "label,l,p,s,defined\nnose,1,2,3,1\near,4,5,6,1\n");
        Path second = inputs.file("b.csv", "Label; R; A; S; Defined\near;-4,0;-5;6;1\nnose;-1;-2;3;1\n");
        Path third = inputs.file("c.pts", "Version 1.0\n2\nnose 1 2 3\nchin 4 5 6\n");
        assertThat(Inputs.shown(
                        InputFiles.read(List.of(first, second, third), Inputs.LANDMARKS_IN_SPACE, inputs.options)
                                .populations()))
                .isEqualTo("a: 1 2 3 4 5 6; b: 1 2 3 4 5 6; c: 1 2 3 4 5 6");
        assertThat(inputs.warnings)
                .anyMatch(warning -> warning.contains("'chin'"))
                .anyMatch(
                        warning -> warning.contains(
                                "by their labels, and put in the same order as in the first specimen. Number of specimens reordered: 1"));
    }

    /** The other eight lie on the unit circle, and the median of all nine is its centre. */
    @ParameterizedTest
    @CsvSource({"7.9, 0", "8.1, 1"})
    void aLandmarkIsAStrayFromEightTimesTheUsualDistance(double far, int warnings) {
        String ring = IntStream.range(0, 8)
                .mapToObj(i -> "S" + i + " " + Math.cos(i * Math.PI / 4) + " " + Math.sin(i * Math.PI / 4) + " 0\n")
                .collect(Collectors.joining());
        landmarks(inputs.file("s.pts", "Version 1.0\n9\n" + ring + "S8 0 0 " + far + "\n"));
        assertThat(inputs.warnings)
                .hasSize(warnings)
                .allMatch(warning -> warning.contains("landmark 9 of specimen 's'"));
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 1"})
    void moreThanTwoEventsInAHundredAtTheLimitGetAWarningAndCanBeLeftOut(int saturated, int warnings) {
        byte[] events = new byte[100];
        for (int i = 0; i < events.length; i++) {
            events[i] = (byte) (i < saturated ? 255 : i);
        }
        Path file = inputs.file(
                "a.fcs",
                FcsTest.file("3.0", "$DATATYPE/I/$BYTEORD/1,2/$PAR/1/$TOT/100/$P1B/8/$P1R/256/$P1N/FL1/", events));
        assertThat(inputs.read(file, ObservationKind.COORDINATES).get(0).size()).isEqualTo(100);
        assertThat(inputs.warnings)
                .filteredOn(warning -> warning.contains("detector's limit"))
                .hasSize(warnings);
        assertThat(Inputs.read(
                                file,
                                ObservationKind.COORDINATES,
                                inputs.options.with(new FormatOptions.DropSaturated()))
                        .get(0)
                        .size())
                .isEqualTo(100 - saturated);
    }

    @Test
    void channelsThatMeasureNoCellAreLeftOut() {
        List<String> names = List.of("Event_length", "Center", "Offset", "Width", "Residual", "Clock", "Ir191Di");
        String channels = IntStream.rangeClosed(1, 7)
                .mapToObj(c -> "$P%1$dB/8/$P%1$dR/256/$P%1$dN/%2$s/".formatted(c, names.get(c - 1)))
                .collect(Collectors.joining());
        Path file = inputs.file(
                "a.fcs",
                FcsTest.file("3.1", "$DATATYPE/I/$BYTEORD/1,2/$PAR/7/$TOT/1/$P6TYPE/Time/" + channels, new byte[] {
                    1, 2, 3, 4, 5, 6, 7
                }));
        assertThat(Inputs.shown(inputs.read(file, ObservationKind.COORDINATES))).isEqualTo("a: 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fcs/markers-swapped | holds the marker 'CD8'
            fcs/extra | FSC-H
            tables/formula-uncached.xlsx | D2 was not calculated
            landmarks/morphologika.txt | Morphologika
            landmarks/swc | cannot be read as a curve
            """)
    void whatCannotBeUsedIsRefusedByItsCause(String file, String cause) {
        assertThatThrownBy(() -> inputs.read(stored(file), ObservationKind.COORDINATES))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    /** The tests of this module have a heap of 512 MiB. */
    @ParameterizedTest
    @CsvSource({
        "tables/far_empty_cell.xlsx, 2000",
        "fcs/header-off.fcs, 300",
        "fcs/end-equals-begin.fcs, 300",
        "fcs/many_events.fcs.gz, 2200000"
    })
    void everyRowIsRead(String file, int rows) {
        assertThat(inputs.read(stored(file), ObservationKind.COORDINATES).get(0).size())
                .isEqualTo(rows);
    }

    /** A quarter turn about z and then one about the new x take the axes round each other, which is a third of a turn about their diagonal. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            phi1,Phi,phi2 | 90,90,0 | bunge
            yaw,pitch,roll | 90,0,90 | zyx
            a,b,c | 90,90,0 | xyz
            """)
    void eulerAnglesTurnAboutTheMovingAxes(String header, String angles, String convention) {
        Path file = inputs.file("a.csv", header + "\n" + angles + "\n");
        assertThat(read(file, Inputs.ROTATIONS, inputs.options.with(new FormatOptions.EulerAngles(convention)))
                        .get(0)
                        .values()
                        .get(0))
                .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5}, within(1e-15));
    }

    @Test
    void eulerAnglesNeedAConventionAndAUnit() {
        assertThatThrownBy(() -> read(inputs.file("a.csv", "a,b,c\n10,20,30\n"), Inputs.ROTATIONS, inputs.options))
                .hasMessageContaining("name their convention");
        assertThatThrownBy(
                        () -> read(inputs.file("a.csv", "yaw,pitch,roll\n1,2,3\n"), Inputs.ROTATIONS, inputs.options))
                .hasMessageContaining("radians or degrees");
        assertThatThrownBy(() -> new FormatOptions.EulerAngles("zzx")).hasMessageContaining("'zzx'");
    }

    /** A plane that strikes north dips east, and its downward pole plunges west. The axes are north, east and down. */
    @ParameterizedTest
    @ValueSource(strings = {"strike,dip\n0,30\n", "dip,dip_direction\n30,90\n"})
    void aPlaneBecomesItsPole(String text) {
        assertThat(inputs.read(inputs.file("a.csv", text), ObservationKind.DIRECTION)
                        .get(0)
                        .values()
                        .get(0))
                .containsExactly(new double[] {0, -0.5, Math.sqrt(0.75)}, within(1e-15));
    }

    /** At 60° north a degree of longitude is half of 111.2 km. */
    @Test
    void aTrackIsInKilometresAndCrossesTheDateLine() {
        double[] track = read(
                        inputs.file("a.csv", "id,lat,lon\na,60,179.5\na,60,180\na,60,-179.5\n"),
                        ObservationShape.ofCurves(),
                        inputs.options)
                .get(0)
                .values()
                .get(0);
        assertThat(track[4] - track[0]).isCloseTo(55.6, within(0.01));
    }

    @Test
    void aTableWithItsSamplesInColumnsIsTurned() {
        Population read = Inputs.read(
                        inputs.file("a.tsv", "#OTU ID\ta\tb\ttaxonomy\n7\t1\t2\tk\nTotal\t3\t4\tk\n"),
                        ObservationKind.COORDINATES,
                        inputs.options.withLayout(ReadOptions.Layout.COLUMNS))
                .get(0);
        assertThat(Inputs.shown(List.of(read))).isEqualTo("a: 1 3 | 2 4");
        assertThat(read.observations()).extracting(Observation::id).containsExactly("a", "b");
        assertThat(inputs.warnings).anyMatch(warning -> warning.contains("'Total'"));
    }

    @Test
    void hiddenRowsAreReadAndTold() throws IOException {
        Map<String, byte[]> parts =
                new TreeMap<>(InputFile.of("zip", Files.readAllBytes(stored("tables/merged-population.xlsx")))
                        .archive());
        String before =
                Inputs.shown(inputs.read(inputs.file("a.xlsx", Inputs.zip(parts)), ObservationKind.COORDINATES));
        parts.computeIfPresent(
                "xl/worksheets/sheet1.xml",
                (name, xml) -> new String(xml, StandardCharsets.UTF_8)
                        .replace("<row r=\"3\"", "<row hidden=\"1\" r=\"3\"")
                        .getBytes(StandardCharsets.UTF_8));
        assertThat(Inputs.shown(inputs.read(inputs.file("a.xlsx", Inputs.zip(parts)), ObservationKind.COORDINATES)))
                .isEqualTo(before);
        assertThat(inputs.warnings).singleElement().asString().contains("hidden");
    }

    @Test
    void aTpsMarkIsMissingAmongPositiveCoordinatesOfAnySize() {
        assertThatThrownBy(() -> inputs.read(
                        inputs.file("a.tps", "LM=3\n0.1 0.2\n-1 -1\n0.5 0.3\nID=a\n"), ObservationKind.LANDMARKS))
                .hasMessageContainingAll("landmark 2", "missing");
        assertThat(Inputs.shown(
                        inputs.read(inputs.file("a.tps", "LM=3\n1 -1\n-1 -1\n0 1\nID=a\n"), ObservationKind.LANDMARKS)))
                .isEqualTo("a: 1 -1 -1 -1 0 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[{\"x\": 1, \"y\": 2},\n{\"x\": 3, \"y\": 4}]", "{\"x\": [1, 3],\n\"y\": [2, 4]}"})
    void jsonIsRefusedByName(String text) {
        assertThatThrownBy(() -> inputs.read(inputs.file("a.json", text), ObservationKind.COORDINATES))
                .hasMessageContaining("JSON");
    }

    @Test
    void anInspectionHasSizesRangesAndAssumptions() {
        Path file = inputs.file("a.csv", "population,x,y\na,0.6,0.8\na,1,0\nb,0,-1\nb,NA,1\n");
        ObservationShape shape = ObservationShape.of(ObservationKind.COORDINATES);
        Inspection found =
                Inspection.of(PopulationFiles.of(List.of(file), shape, inputs.options.withSkipInvalid(true)), shape);
        assertThat(found.sizes()).isEqualTo(Map.of("a", 2, "b", 2));
        assertThat(found.ranges())
                .containsExactly(new Inspection.Range("x", 0, 1, 1), new Inspection.Range("y", -1, 1, 0));
        assertThat(found.assumptions()).anyMatch(assumption -> assumption.contains("decimal mark"));
        assertThat(Inspection.manifoldsThatFit(List.of(file), Plugins.installed(), inputs.options))
                .contains("sphere")
                .doesNotContain("contour");
    }
}
