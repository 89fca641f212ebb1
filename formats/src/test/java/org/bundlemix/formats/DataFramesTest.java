package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Indices;
import org.junit.jupiter.api.Test;

class DataFramesTest {
    private static final ObservationShape FLAT = ObservationShape.ofMeasurements();

    private final List<String> warnings = new ArrayList<>();
    private final ReadOptions options = ReadOptions.defaults().withWarnings(warnings::add);

    static DataColumn numbers(String name, double... values) {
        return DataColumn.ofNumbers(name, values);
    }

    static DataColumn text(String name, String... cells) {
        return DataColumn.ofText(name, Indices.all(cells.length), List.of(cells));
    }

    static DataFrame frame(DataColumn... columns) {
        return DataFrame.of("frame", 0, List.of(columns));
    }

    private List<Population> read(String csv, ObservationShape shape, ReadOptions own) {
        return InputFiles.read("in.csv", csv.getBytes(StandardCharsets.UTF_8), shape, own)
                .populations();
    }

    @Test
    void aColumnOfKnownTypeIsNotGuessedAt() {
        Population read = frame(
                        numbers("", 7, 3).asRowNames(),
                        numbers("u", 1, 2),
                        DataColumn.ofFactor("cluster", new int[] {0, 1}, List.of("1.5", "2"), false),
                        text("batch", "1", "2"))
                .populations(FLAT, options)
                .get(0);
        assertThat(read.coordinateNames()).containsExactly("u");
        assertThat(read.observations()).extracting(Observation::id).containsExactly("7", "3");
        assertThat(warnings).singleElement().asString().contains("left out column 'cluster', column 'batch'");
    }

    @Test
    void numbersAsTextAreWarnedOfAndASlipAmongThemIsNamed() {
        assertThatThrownBy(() -> frame(numbers("u", 1, 2, 3), text("v", "1.5", "2.5", "2,5x"))
                        .populations(FLAT, options))
                .hasMessageContaining("frame, row 2: column 'v'")
                .hasMessageContaining("'2,5x'");
        assertThat(warnings).singleElement().asString().contains("holds numbers as text");
    }

    @Test
    void levelsOrderThePopulationsUnlessTheyAreOnlyAlphabetical() {
        BiFunction<List<String>, Boolean, List<Population>> read = (levels, isOrdinal) -> frame(
                        DataColumn.ofFactor("population", new int[] {1, 0}, levels, isOrdinal), numbers("u", 1, 2))
                .populations(FLAT, options);
        assertThat(read.apply(List.of("low", "high"), false))
                .extracting(Population::name)
                .containsExactly("low", "high");
        assertThat(read.apply(List.of("day10", "day9"), false))
                .extracting(Population::name)
                .containsExactly("day9", "day10");
        assertThat(read.apply(List.of("a", "b"), true))
                .extracting(Population::name)
                .containsExactly("a", "b");
    }

    @Test
    void timesThatReadAlikeShowTheirOffsetsAndADayIsThatOfTheirOwnClock() {
        double midnight = (double) Instant.parse("2023-10-29T00:00:00Z").getEpochSecond();
        DataFrame hours = frame(
                DataColumn.ofTimes(
                        "population",
                        new double[] {midnight + 3600, midnight, midnight - 5400},
                        new int[] {3600, 7200, 7200},
                        false,
                        false),
                numbers("u", 1, 2, 3));
        assertThat(hours.populations(FLAT, options))
                .extracting(Population::name)
                .containsExactly("2023-10-29 00:30:00+02:00", "2023-10-29 02:00:00+02:00", "2023-10-29 02:00:00+01:00");
        assertThat(hours.populations(FLAT, options.withPeriod(ReadOptions.Period.DAY)))
                .extracting(Population::name)
                .containsExactly("2023-10-29");
    }

    @Test
    void anAngleKeepsItsUnit() {
        ObservationShape angles = ObservationShape.of(ObservationKind.COORDINATES)
                .withMeanings(length -> Collections.nCopies(length, ObservationShape.Meaning.ANGLE));
        Population read = frame(
                        DataColumn.ofAngles("heading", new double[] {90}, ReadOptions.AngleUnit.DEGREES),
                        numbers("tilt", 1))
                .populations(angles, options)
                .get(0);
        assertThat(read.values().get(0)).containsExactly(new double[] {Math.PI / 2, 1}, within(1e-15));
        assertThat(read.coordinateNames()).containsExactly("heading", "tilt");
    }

    @Test
    void distancesAreTakenByName() {
        DistanceMatrix read = frame(
                        text("", "a", "b", "c").asRowNames(),
                        numbers("c", 2, 3, 0),
                        numbers("a", 0, 1, 2),
                        numbers("b", 1, 0, 3))
                .distances();
        assertThat(read.row(1)).containsExactly(1, 0, 3);
        assertThatThrownBy(() -> frame(numbers("a", 0, 1)).distances()).hasMessageContaining("2 rows and 1 column");
    }

    @Test
    void noneIsALevelAndNaIsMissing() {
        Population read = read(
                        "label,dose,u\nnone,none,1\nsome,NA,2\n", FLAT, options.withNotedColumns(List.of("dose")))
                .get(0);
        assertThat(read.notes("dose")).contains(List.of("none", ""));
        assertThat(read.tags()).contains(List.of("none", "some"));
        assertThatThrownBy(() -> read("population,u\nd1,1\nNA,2\n", FLAT, options))
                .hasMessageContaining("line 3: column 'population' is missing");
        assertThat(read("population,u\nEU,1\nNA,2\n", FLAT, options))
                .extracting(Population::name)
                .containsExactly("EU", "NA");
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("'NA' in column 'population' was read as a population name");
    }

    @Test
    void aRoleByNameIsWarnedOfAndCanBeDeclined() {
        String towns = "population,area,Weight\n1200,3,1\n56000,9,2\n870,2,3\n";
        assertThat(read(towns, FLAT, options)).hasSize(3);
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("only because of its name"));
        ReadOptions declined =
                options.withColumn(ReadOptions.Role.POPULATION, "none").withColumn(ReadOptions.Role.WEIGHT, "none");
        assertThat(read(towns, FLAT, declined).get(0).coordinateNames())
                .containsExactly("population", "area", "Weight");
    }

    @Test
    void dosesWithExponentsAreOrderedByValue() {
        assertThat(read("population,u\ndose 1e-8,1\ndose 1e-9,2\ndose 3e-9,3\n", FLAT, options))
                .extracting(Population::name)
                .containsExactly("dose 1e-9", "dose 3e-9", "dose 1e-8");
    }

    @Test
    void anAzimuthAndADipAreSaidToBeTakenForPlanes() {
        read("azimuth,dip\n10,90\n100,90\n", ObservationShape.of(ObservationKind.DIRECTION), options);
        assertThat(warnings).singleElement().asString().contains("were read as planes", "plunge and trend");
    }

    @Test
    void landmarksAreNamedAndPairedByTheirColumns() {
        Population read = read(
                        "nose_x,tail_x,ear_x,nose_y,tail_y,ear_y,nose_score\n1,3,5,2,4,7,0.9\n",
                        ObservationShape.of(ObservationKind.LANDMARKS),
                        options)
                .get(0);
        assertThat(read.values().get(0)).containsExactly(1, 2, 3, 4, 5, 7);
        assertThat(read.notation().landmarkNames(3)).containsExactly("nose", "tail", "ear");
    }

    @Test
    void slicersOwnLabelsAreNoIdentities() {
        ComparedFiles files = new ComparedFiles();
        files.order("first", List.of("F-1", "F-2", "F-3"), warnings::add);
        assertThat(files.order("second", List.of("F-1", "F-3", "F-2"), warnings::add))
                .containsExactly(0, 1, 2);
        assertThat(warnings).singleElement().asString().contains("landmark 2 is labelled 'F-3' in second");
    }

    @Test
    void aVolumeInOnePageIsRefused() {
        int[][] tags = {{256, 2}, {257, 2}, {258, 8}, {273, 8}, {279, 36}, {32997, 9}};
        ByteBuffer tiff = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
        tiff.put("II*\0".getBytes(StandardCharsets.ISO_8859_1))
                .putInt(44)
                .position(44)
                .putShort((short) tags.length);
        Stream.of(tags)
                .forEach(tag -> tiff.putShort((short) tag[0])
                        .putShort((short) 4)
                        .putInt(1)
                        .putInt(tag[1]));
        assertThatThrownBy(() -> InputFiles.read("in.tif", tiff.array(), ObservationKind.OUTLINE, options))
                .hasMessageContaining("a volume of 9 slices");
    }
}
