package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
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
        assertThat(run.out()).containsPattern("pS6 rises by 2.\\d in type \\d \\(high CD20.* from Ref to BCRXL");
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
}
