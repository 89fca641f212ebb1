package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldTablesTest {
    private Inputs inputs;

    @BeforeEach
    void start(@TempDir Path folder) {
        inputs = new Inputs(folder);
    }

    private String shown(Path file, ReadOptions options) {
        return Inputs.shown(Inputs.read(file, ObservationKind.COORDINATES, options));
    }

    private String shown(String text, ReadOptions options) {
        return shown(inputs.file("t.csv", text), options);
    }

    @ParameterizedTest
    @CsvSource({
        "DAY, 2023-12-31: 2; 2024-01-01: 3; 2024-01-07: 4; 2024-02-01: 1",
        "WEEK, 2023-W52: 2; 2024-W01: 3 | 4; 2024-W05: 1",
        "MONTH, 2023-12: 2; 2024-01: 3 | 4; 2024-02: 1",
        "YEAR, 2023: 2; 2024: 1 | 3 | 4"
    })
    void periodsAreInTheOrderOfTime(ReadOptions.Period period, String expected) {
        assertThat(shown(
                        "when,v\n01/02/2024 10:00,1\n31/12/2023 23:59,2\n01/01/2024,3\n07/01/2024,4\n",
                        inputs.options.withPeriod(period)))
                .isEqualTo(expected);
    }

    @Test
    void datesThatMayBeEitherWayRoundAreAskedAbout() {
        ReadOptions monthly = inputs.options.withPeriod(ReadOptions.Period.MONTH);
        assertThatThrownBy(() -> shown("date,v\n01/02/2024,1\n", monthly))
                .hasMessageContainingAll("line 2", "withDayFirst");
        assertThat(shown("date,v\n01/02/2024,1\n", monthly.withDayFirst(false))).isEqualTo("2024-01: 1");
        assertThatThrownBy(() -> shown("date,v\n2024-01-02,1\nsoon,2\n", monthly))
                .hasMessageContainingAll("line 3", "'soon'");
    }

    @Test
    void severalColumnsNameAPopulation() {
        ReadOptions options = inputs.options.withColumn(ReadOptions.Role.POPULATION, "plate,well");
        assertThat(shown("well,plate,v\nA,1,5\nA,2,6\nA,1,7\n", options)).isEqualTo("1/A: 5 | 7; 2/A: 6");
    }

    @Test
    void missingValuesAreCountedOrSkipped() {
        String text = "population,x,y\na,1,2\na,NA,NA\nb,3,\na,5,6\n";
        assertThatThrownBy(() -> shown(text, inputs.options))
                .hasMessageContainingAll("line 3", "2 rows", "withSkipInvalid");
        assertThat(Inputs.read(
                        inputs.file("t.csv", text), ObservationKind.COORDINATES, inputs.options.withSkipInvalid(true)))
                .extracting(Population::name)
                .containsExactly("a");
        assertThat(inputs.warnings).singleElement().asString().contains("left out population 'b'");
    }

    @Test
    void aStrayQuoteIsRefusedAndARemarkOfTwoLinesIsNot() {
        assertThatThrownBy(() -> shown(Inputs.stored("cases/tables/open_quote.csv"), inputs.options))
                .hasMessageContainingAll("line 6", "quote");
        assertThatThrownBy(() -> shown("x,y,note\n1,2,ok\n3,4,\"dim\n5,6,ok\n7,8,12\"\n9,9,ok\n", inputs.options))
                .hasMessageContainingAll("line 3", "quote");
        assertThat(shown("x,y,note\n1,2,ok\n3,4,\"dim, and\nblurred, too\"\n5,6,ok\n", inputs.options))
                .isEqualTo("t: 1 2 | 3 4 | 5 6");
    }

    @Test
    void aTimeOrARunningIndexIsWarnedOfUnlessItWasNamed() {
        String text = IntStream.range(0, 12)
                .mapToObj(i -> i + "," + i * i + "," + 3 * i)
                .collect(Collectors.joining("\n", "n,v,Time (s)\n", "\n"));
        shown(text, inputs.options.withCoordinates(List.of("n", "v")));
        assertThat(inputs.warnings).isEmpty();
        shown(text, inputs.options);
        assertThat(inputs.warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("'n' counts up", "withCoordinates"),
                        second -> assertThat(second).contains("'Time (s)'"));
    }

    @Test
    void filesWhoseColumnsAreInAnotherOrderAreRefusedUnlessTheyAreNamed() {
        List<Path> files = List.of(inputs.file("a.csv", "u,v\n1,2\n"), inputs.file("b.csv", "v,u\n2,1\n"));
        assertThatThrownBy(() -> InputFiles.read(files, ObservationKind.COORDINATES, inputs.options))
                .hasMessageContainingAll("b.csv", "withCoordinates");
        assertThat(Inputs.shown(InputFiles.read(
                                files, ObservationKind.COORDINATES, inputs.options.withCoordinates(List.of("u", "v")))
                        .populations()))
                .isEqualTo("a: 1 2; b: 1 2");
    }

    @Test
    void aColumnOrdersVertices() {
        ReadOptions ordered = inputs.options.withOrderColumn("k");
        assertThat(Inputs.shown(Inputs.read(
                        inputs.file("t.csv", "id,k,x,y\na,10,0,1\na,1,0,0\na,2,1,0\n"),
                        ObservationKind.OUTLINE,
                        ordered)))
                .isEqualTo("t: 0 0 1 0 0 1");
        assertThatThrownBy(() -> Inputs.read(
                        inputs.file("t.csv", "id,k,x,y\na,1,0,1\na,1,0,0\na,2,1,0\n"),
                        ObservationKind.OUTLINE,
                        ordered))
                .hasMessageContaining("two vertices");
    }

    @Test
    void aWorkbookIsATable() {
        ReadOptions monthly = inputs.options.withPeriod(ReadOptions.Period.MONTH);
        assertThat(shown(Inputs.stored("points.xlsx"), monthly))
                .isEqualTo("2024-01: 1.5 0 | 1234.5 1; 2024-02: 0.125 2");
        assertThat(inputs.warnings).singleElement().asString().contains("first of the worksheets");
        assertThat(shown(
                        Inputs.stored("points.xlsx"),
                        inputs.options.withCoordinates(List.of("y")).withVariables(List.of("*"))))
                .isEqualTo("first: 0 | 1 | 2; second: 8.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"version2.npy", "python2.npy", "piped.npz"})
    void everyHeaderGivesTheSameArray(String name) {
        assertThat(shown(Inputs.stored("cases/arrays/" + name), inputs.options).replaceFirst("\\w+", "version1"))
                .isEqualTo(shown(Inputs.stored("cases/arrays/version1.npy"), inputs.options));
    }

    @Test
    void formatsThatAreNotReadGiveTheLineThatExportsThem() throws IOException {
        Path rds = inputs.file("cells.rds", Inputs.gzip("X\n\0\0\0\3\0\4".getBytes(StandardCharsets.ISO_8859_1)));
        assertThatThrownBy(() -> shown(rds.getParent(), inputs.options))
                .hasMessageContainingAll("readRDS(\"" + rds + "\")", "is.list(x)", "write.csv(x,");
        Map.of(
                        "RDX3\nX\n",
                        "load(",
                        "\u0089HDF\r\n\u001a\n",
                        "h5py",
                        "PAR1\u0015\0",
                        "read_parquet",
                        "\u00fd7zXZ\0",
                        "xz -dk")
                .forEach((start, line) -> assertThatThrownBy(() ->
                                shown(inputs.file("data", start.getBytes(StandardCharsets.ISO_8859_1)), inputs.options))
                        .hasMessageContaining(line));
        assertThat(shown("PAR1,PAR2\n1,2\n", inputs.options)).isEqualTo("t: 1 2");
    }

    @Test
    void aTpsFilesCountsAreCheckedAndItsPiecesKeptApart() {
        String halves = "LM=0\nCURVES=2\nPOINTS=3\n0 0\n1 0\n2 0\nPOINTS=3\n2 1\n1 1\n0 1\nID=s\n";
        assertThat(Inputs.shown(inputs.read(inputs.file("a.tps", halves), ObservationKind.OUTLINE)))
                .isEqualTo("a: 0 0 1 0 2 0 2 1 1 1 0 1");
        Path apart = inputs.file("a.tps", halves.replace(" 1\n", " 9\n"));
        assertThatThrownBy(() -> inputs.read(apart, ObservationKind.OUTLINE))
                .hasMessageContainingAll("'s'", "withOutline");
        assertThat(Inputs.shown(Inputs.read(apart, ObservationKind.OUTLINE, inputs.options.withOutline(2))))
                .isEqualTo("a: 2 9 1 9 0 9");
        assertThatThrownBy(() -> inputs.read(
                        inputs.file("a.tps", halves.replace("CURVES=2", "CURVES=3")), ObservationKind.OUTLINE))
                .hasMessageContainingAll("ID=s", "CURVES=3, but has 2");
        for (String name : List.of("one_negative.tps", "pixels.tps")) {
            assertThatThrownBy(() -> inputs.read(Inputs.stored("cases/tps/" + name), ObservationKind.LANDMARKS))
                    .hasMessageContaining("landmark 2 of specimen 's1' is missing");
        }
    }
}
