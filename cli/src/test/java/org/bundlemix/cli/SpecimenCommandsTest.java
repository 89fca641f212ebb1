package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Specimens, classes and batches on the command line. */
class SpecimenCommandsTest {
    @TempDir
    Path folder;

    /** R² and F are vegan 2.6.4's on R shapes' distances, and the variances are the squares of procGPA's pcasd, over the squared mean size. */
    @Test
    void theSalamandersHaveVegansTableAndTheComponentsOfShapes() throws IOException {
        Run.ok(
                "analyze",
                Run.data("salamanders.csv"),
                "--manifold",
                "landmarks",
                "--sheet",
                Run.data("salamanders-sheet.csv"),
                "--terms",
                "species*site",
                "--out",
                folder);
        JsonNode result = Run.json(folder.resolve("result.json"));
        assertThat(result.get("terms").findValues("rSquared").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {0.148596427, 0.327024525, 0.156882649}, within(1e-9));
        assertThat(result.get("terms").findValues("f").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {14.55653, 32.03537, 15.36825}, within(1e-5));
        double[] variances = {0.00186443, 0.00157245, 0.00041635, 0.000228943, 0.000173478};
        IntStream.range(0, variances.length)
                .forEach(k -> assertThat(result.at("/specimens/variances/" + k).asDouble() / variances[k])
                        .isCloseTo(1, within(0.01)));
    }

    @Test
    void enterocytesComeFirstInTheInfectedIntestine() throws IOException {
        Run.ok(
                "analyze",
                Run.data("intestine.csv"),
                "--manifold",
                "simplex",
                "--sheet",
                Run.data("intestine-sheet.csv"),
                "--control",
                "Control",
                "--out",
                folder);
        JsonNode salm = Run.json(folder.resolve("result.json")).at("/findings/0/contrasts/2");
        assertThat(Stream.of("/levels/1", "/differences/0/coordinate")
                        .map(path -> salm.at(path).asText()))
                .containsExactly("Salm", "Enterocyte");
    }

    @Test
    void theDiscriminantTellsTheVertebraeApart() throws IOException {
        Run.ok("pairwise", Run.data("vertebrae.csv"), "--manifold", "landmarks", "--out", folder.resolve("d.csv"));
        JsonNode found = Run.ok(
                        "classify",
                        folder.resolve("d.csv"),
                        "--sheet",
                        Run.data("vertebrae-sheet.csv"),
                        "--class",
                        "group",
                        "--method",
                        "discriminant",
                        "--permutations",
                        19)
                .json();
        assertThat(found.get("accuracy").asDouble()).isGreaterThanOrEqualTo(0.87);
        assertThat(found.at("/predictions/0/probabilities")).hasSize(3);
    }

    @Test
    void theDemoFindsWhatWasPlantedAndItsPageOpens() throws Exception {
        assertThat(Run.ok("demo", "specimens", "--out", folder).out())
                .contains("differ by size", "also differ by habitat", "landmark 4 moves toward +y");
        assertThat(ReportTest.opened(folder.resolve("report.html"), "specimens"))
                .startsWith("saw components difference picture; saved true");
    }

    @Test
    void theDesignAndTheBatchesMayStandInTheInput() throws IOException {

        Path table = Files.writeString(
                folder.resolve("in.csv"),
                IntStream.range(0, 16)
                        .mapToObj(i -> "m" + i + "," + i % 2 + "," + i / 8 + "," + (i * 7 % 5 + 20 * (i % 2)) + ","
                                + (i * i % 7 + 100 * (i / 8)))
                        .collect(Collectors.joining("\n", "id,drug,plate,x,y\n", "\n")));
        assertThat(Run.ok(
                                "analyze",
                                table,
                                "--manifold",
                                "euclidean",
                                "--terms",
                                "drug",
                                "--factor",
                                "drug,plate",
                                "--strata",
                                "plate",
                                "--recentre",
                                "plate",
                                "--out",
                                folder)
                        .out())
                .contains("16 specimens differ by drug", "x rises");
        assertThat(Run.json(folder.resolve("mixtures.json"))
                        .at("/recentred/column")
                        .asText())
                .isEqualTo("plate");
        Run.ok(
                "fit",
                table,
                "--like",
                folder.resolve("mixtures.json"),
                "--columns",
                "x,y",
                "--out",
                folder.resolve("again"));
        assertThat(Run.json(folder.resolve("again/mixtures.json")).get("recentred"))
                .isEqualTo(Run.json(folder.resolve("mixtures.json")).get("recentred"));
        assertThat(Run.refusal("fit", table, "--manifold", "euclidean", "--sheet", table, "--out", folder))
                .contains("only --recentre");
    }

    @Test
    void countsWhoseTotalsGoWithTheTermAreWarnedOf(@TempDir Path place) throws IOException {
        Function<IntUnaryOperator, String> warnings = depth -> {
            String rows = IntStream.range(0, 12)
                    .mapToObj(i -> "g" + i % 2 + "," + (5 + i % 3) * depth.applyAsInt(i) + ","
                            + (3 + i % 5) * depth.applyAsInt(i) + "," + 2 * depth.applyAsInt(i) + "\n")
                    .collect(Collectors.joining());
            try {
                return Run.ok(
                                "analyze",
                                Files.writeString(place.resolve("counts.csv"), "group,a,b,c\n" + rows),
                                "--manifold",
                                "simplex",
                                "--terms",
                                "group",
                                "--out",
                                place.resolve("out"))
                        .err();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        assertThat(warnings.apply(i -> i % 2 == 0 ? 10 : 500))
                .contains("total counts run from 100 to", "confounded with 'group'", "subsample");
        assertThat(warnings.apply(i -> i < 6 ? 10 : 500)).doesNotContain("total counts");
    }

    @Test
    void subjectsAreTheReplicatesAndAShortSeriesSaysSo(@TempDir Path place) throws IOException {
        Path wells = Files.writeString(
                place.resolve("wells.csv"),
                "drug,donor,x\n"
                        + IntStream.range(0, 24)
                                .mapToObj(i -> (i % 2 == 0 ? "control," : "dose,") + "d" + i / 8 + ","
                                        + (i % 2 * (i / 8 == 0 ? 9 : 1) + 0.1 * (i * 7 % 5)) + "\n")
                                .collect(Collectors.joining()));
        Function<String, Run> analysed = flag -> Run.ok(
                "analyze",
                wells,
                "--manifold",
                "euclidean",
                "--terms",
                "drug",
                flag,
                "donor",
                "--out",
                place.resolve("out"));
        Run fixed = analysed.apply("--strata");
        assertThat(fixed.out()).contains("differ by drug");
        assertThat(fixed.err()).contains("respond differently", "--subject donor");
        assertThat(analysed.apply("--subject").out()).contains("no significant difference by drug");
        Path series = Files.writeString(
                place.resolve("series.csv"),
                "population,x\n"
                        + IntStream.range(0, 60)
                                .mapToObj(i -> i / 10 + "," + (i / 30 * 100 + i * i % 7) + "\n")
                                .collect(Collectors.joining()));
        assertThat(Run.ok("analyze", series, "--manifold", "euclidean", "--out", place.resolve("out"))
                        .out())
                .contains("too short to tell", "10% of the time");
    }
}
