package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationResultsTest {
    private static String writtenBack(String table, ObservationShape shape, ReadOptions options) {
        Population read = InputFiles.read(
                        "a.csv", table.getBytes(StandardCharsets.UTF_8), shape, options.withWarnings(any -> {}))
                .populations()
                .get(0);
        return ObservationResults.observations(List.of(ObservationResults.asWritten(read, read, shape)), shape)
                .text();
    }

    /** Rounds, and leaves out the population. */
    private static List<String> rounded(String table) {
        return table.lines()
                .map(line -> Stream.of(line.split(",", -1))
                        .skip(1)
                        .map(cell -> cell.matches("[-\\d.E]+") ? Texts.rounded(Double.parseDouble(cell), 9) : cell)
                        .collect(Collectors.joining(",")))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lon,lat\np,-170,-12.5",
                "inc,dec\np,60,350",
                "dip,strike\np,30,10",
                "dip,dipdir\np,80,200",
                "lat_rad,lon_rad\np,0.5,-3"
            })
    void aDirectionGetsItsAnglesBack(String table) {
        assertThat(rounded(writtenBack(
                        "id," + table, ObservationShape.of(ObservationKind.DIRECTION), ReadOptions.defaults())))
                .isEqualTo(("id," + table).lines().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"xyx", "xzx", "yxy", "yzy", "zxz", "zyz", "xyz", "xzy", "yxz", "yzx", "zxy", "zyx"})
    void aRotationGetsItsEulerAnglesBack(String axes) {
        String table = "id,a,b,c\np,20,70,130\nq,170,5,35";
        assertThat(rounded(writtenBack(
                        table, Inputs.ROTATIONS, ReadOptions.defaults().with(new FormatOptions.EulerAngles(axes)))))
                .isEqualTo(table.lines().toList());
    }

    @Test
    void anglesKeepTheirUnitAndRangeAndRowsTheirLabelsAndWeights() {
        ObservationShape angles = ObservationShape.of(ObservationKind.COORDINATES)
                .withMeanings(length -> Collections.nCopies(length, ObservationShape.Meaning.ANGLE));
        assertThat(rounded(writtenBack(
                        "heading_deg,label,weight\n370,fast,2\n350,slow,1", angles, ReadOptions.defaults())))
                .containsExactly("id,heading_deg,label,weight", "0,10,fast,2", "1,350,slow,1");
        assertThat(rounded(writtenBack("heading_deg\n-10\n350", angles, ReadOptions.defaults())))
                .containsExactly("id,heading_deg", "0,-10", "1,-10");
    }

    @Test
    void shapesKeepTheirLayoutAndTracksTheirPlace() {
        String track = "id,lon,lat\nt,178,10\nt,-179,14\nt,-170,15";
        assertThat(rounded(writtenBack(
                        track, ObservationShape.ofCurves(), ObservationResults.keepingForm(ReadOptions.defaults()))))
                .isEqualTo(track.lines().toList());
        assertThat(writtenBack(track, ObservationShape.ofCurves(), ReadOptions.defaults()))
                .startsWith("population,id,east_km,north_km");
        String rows = "id,x1,x2,x3,y1,y2,y3\ns,0,1,0,0,0,2";
        assertThat(rounded(writtenBack(rows, ObservationShape.of(ObservationKind.LANDMARKS), ReadOptions.defaults())))
                .isEqualTo(rows.lines().toList());
    }
}
