package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.estimators.Labels;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line on other people's data, against published and independently computed values. */
class RealDataTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"connectomes.csv, spd, 9.1601858", "gorillas.csv, landmarks, 0.06190648"})
    void oneGaussianEachGivesTheKnownDistance(String file, String manifold, double expected) {
        Run.ok("fit", Run.data(file), "--manifold", manifold, "--estimator", "gaussian", "--out", folder);
        assertThat(Run.ok("distance", folder.resolve("mixtures.json")).entry(0, 1))
                .isCloseTo(expected, within(1e-7));
    }

    @Test
    void kModesFindsTheSilhouetteClassesUnaided() {
        Fitted fitted = Study.of(Settings.of("contour"))
                .fit(InputFiles.read(
                                List.of(Run.data("silhouettes.csv")), ObservationKind.OUTLINE, ReadOptions.defaults())
                        .populations());
        assertThat(Labels.adjustedRandIndex(
                        fitted.fits().get(0).labels(),
                        fitted.prepared().samples().get(0).labels().orElseThrow()))
                .isGreaterThanOrEqualTo(0.8);
    }

    @Test
    void theTestSeparatesGorillaSexesAndCellTreatments() throws IOException {
        assertThat(Run.ok("test", Run.data("gorillas.csv"), "--manifold", "landmarks")
                        .json()
                        .get("pValue")
                        .asDouble())
                .isLessThanOrEqualTo(0.01);
        for (String treatment : List.of("cytd", "jasp")) {
            Run run = Run.ok(
                    "test",
                    Run.data("cells.csv"),
                    "--manifold",
                    "contour",
                    "--populations",
                    "control," + treatment,
                    "--permutations",
                    199);
            assertThat(run.json().get("pValue").asDouble()).isLessThanOrEqualTo(0.01);
        }
    }

    @Test
    void stimulationRaisesPs6InBCells() throws IOException {
        Run run = Run.ok(
                "analyze",
                Run.data("stimulation.csv.gz"),
                "--manifold",
                "euclidean",
                "--transform",
                "asinh:5",
                "--sheet",
                Run.data("stimulation-sheet.csv"),
                "--terms",
                "condition",
                "--strata",
                "patient",
                "--type-columns",
                "CD3,CD45,CD4,CD20,CD33,CD123,CD14,IgM,HLA-DR,CD7",
                "--out",
                folder);
        assertThat(run.out())
                .containsPattern("pS6 in type \\d \\(high CD20.* rises from .* in Ref to .* in BCRXL \\(by 2.\\d");
        assertThat(Run.json(folder.resolve("result.json"))
                        .at("/findings/0/pValue")
                        .asDouble())
                .isLessThanOrEqualTo(0.01);
    }

    @Test
    void theBloodsTypesAreItsAuthorsIfAskedFor() throws IOException {
        Run.ok(
                "analyze",
                Run.data("blood.csv.gz"),
                "--manifold",
                "euclidean",
                "--population-column",
                "sample_id",
                "--sheet",
                Run.data("blood-sheet.csv"),
                "--terms",
                "phenotype",
                "--types",
                "labels",
                "--views",
                "shares,states",
                "--estimator",
                "gaussian",
                "--out",
                folder);
        JsonNode result = Run.json(folder.resolve("result.json"));
        assertThat(result.get("types").findValuesAsText("name")).contains("B_cell", "Plasmablast", "Treg");
        assertThat(result.at("/findings/0/views").findValuesAsText("name")).containsExactly("shares", "states");
    }

    @Test
    void sunspotsHaveTheirCyclesWhereTheCatalogueDoes() throws IOException {
        Run.ok(
                "analyze",
                Run.data("sunspots.csv.gz"),
                "--manifold",
                "euclidean",
                "--period",
                "year",
                "--columns",
                "lat",
                "--estimator",
                "gaussian",
                "--changes",
                13,
                "--lines",
                "--permutations",
                99,
                "--out",
                folder);
        List<Integer> found =
                Run.json(folder.resolve("result.json")).at("/course/breaks").findValuesAsText("name").stream()
                        .map(Integer::valueOf)
                        .toList();
        assertThat(IntStream.of(1878, 1890, 1902, 1913, 1923, 1933, 1944, 1954, 1964, 1976, 1986, 1996, 2008)
                        .filter(start -> found.stream().anyMatch(year -> Math.abs(year - start) <= 1)))
                .hasSizeGreaterThanOrEqualTo(12);
        assertThat(Run.ok("changepoints", folder.resolve("distances.csv"), "--changes", 2, "--permutations", 99)
                        .json()
                        .at("/course/breaks"))
                .hasSize(2);
    }

    private Map<String, Double> row(String start) throws IOException {
        String[] cells = Files.readAllLines(folder.resolve("findings.csv")).stream()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .substring(start.length())
                .split(",", -1);
        return Map.of("from", Double.parseDouble(cells[0]), "to", Double.parseDouble(cells[1]));
    }

    /** The expected summaries are NumPy's, to the digits that the data's notes give. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bottles.csv.gz  | contour --terms type                                 | type,beer,whisky,,mean,convexity,,                            | 0.993   | 0.983   | 0.001
            swallows.csv    | torus --angles degrees --terms treatment             | treatment,shifted,control,,mean,heading,degrees,              | 1.0     | 236.8   | 0.05
            transducin.csv  | torus --terms state                                  | state,GDP,GTP,,mean,V197_deg,degrees,                         | -89.7   | 178.9   | 0.05
            connectomes.csv | spd --as specimens --terms population                | population,patient,control,,mean,correlation of 8 and 23,,    | 0.14    | -0.10   | 0.005
            tensors.csv.gz  | spd --skip-invalid --terms slice --factor slice --control 0 --permutations 39 | slice,8,0,,mean,mean diffusivity,, | 0.00083 | 0.00217 | 5e-6
            """)
    void theFirstFindingIsTheOwnersOwnNumber(
            String file, String options, String row, double from, double to, double rounding) throws IOException {
        Run.ok(Stream.concat(
                        Stream.of("analyze", Run.data(file), "--out", folder, "--manifold"),
                        Stream.of(options.split(" ")))
                .toArray());
        assertThat(Files.readAllLines(folder.resolve("findings.csv")).get(1)).startsWith(row);
        assertThat(row(row).get("from")).isCloseTo(from, within(rounding));
        assertThat(row(row).get("to")).isCloseTo(to, within(rounding));
    }
}
