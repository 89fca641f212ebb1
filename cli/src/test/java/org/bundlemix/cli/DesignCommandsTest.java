package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.formats.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sheets and designs, from the command line. */
class DesignCommandsTest {
    @TempDir
    Path folder;

    /** Twelve wells of two markers. The treated ones are four times as large, and may have a subpopulation high in CD8. */
    private Path wells(double treatedShare) throws IOException {
        RandomGenerator random = Randoms.stream(1, 0);
        StringBuilder table = new StringBuilder("population,CD4,CD8\n");
        for (int well = 0; well < 12; well++) {
            for (int i = 0; i < (well < 6 ? 50 : 200); i++) {
                double shift = random.nextDouble() < (well < 6 ? 0.02 : treatedShare) ? 9 : 0;
                table.append((char) ('a' + well))
                        .append(',')
                        .append(random.nextGaussian())
                        .append(',')
                        .append(shift + random.nextGaussian())
                        .append('\n');
            }
        }
        return Files.writeString(folder.resolve("wells.csv"), table);
    }

    private Path sheet() throws IOException {
        return Files.write(
                folder.resolve("design.csv"),
                Stream.concat(
                                Stream.of("well,<b>drug,batch"),
                                IntStream.range(0, 12)
                                        .mapToObj(well -> (char) ('a' + well)
                                                + (well < 6 ? ",</script><b>," : ",=1+1,")
                                                + well % 3))
                        .toList());
    }

    @Test
    void aPlantedRiseIsNamedAndASheetsTextStaysText() throws Exception {
        Run run = Run.ok(
                "analyze",
                wells(0.25),
                "--manifold",
                "euclidean",
                "--sheet",
                sheet(),
                "--terms",
                "batch+<b>drug",
                "--factor",
                "batch",
                "--out",
                folder);
        assertThat(run.out()).contains("differ by <b>drug", "not differ significantly by batch");
        JsonNode result = Run.json(folder.resolve("result.json"));
        assertThat(result.get("changePoints")).isEmpty();
        assertThat(result.at("/terms/0/df").asInt()).isEqualTo(2);
        assertThat(result.get("baselines").findValuesAsText("name")).contains("means", "energy");
        assertThat(result.at("/provenance/options/estimator").asText()).isEqualTo("shared");
        assertThat(result.at("/provenance/inputs").findValuesAsText("name")).contains(sheet().toString());
        assertThat(Files.readString(folder.resolve("report.html")))
                .containsPattern("The share of type 2 \\(high CD8[^)]*\\) rises");
        assertThat(result.at("/findings/1/differences/0/kind").asText()).isEqualTo("share");
        assertThat(Files.readString(folder.resolve("groups.csv")))
                .contains(",'=1+1,")
                .doesNotContain(",=1+1");
        assertThat(ReportTest.opened(folder.resolve("report.html"), "groups"))
                .contains("difference distances embedding", "types", "saved true; bold 0")
                .doesNotContain("BROKEN", "row-sums");
    }

    @Test
    void groupsThatDifferOnlyInSizeDoNotDiffer() throws IOException {
        Object[] command = {
            "analyze",
            wells(0.02),
            "--manifold",
            "euclidean",
            "--estimator",
            "kmeans:k=4",
            "--sheet",
            sheet(),
            "--terms",
            "<b>drug",
            "--out",
            folder
        };
        assertThat(Run.ok(command).out()).contains("no significant difference");
        assertThat(Run.json(folder.resolve("result.json")).at("/search/size").asInt())
                .isEqualTo(50);
    }

    @Test
    void populationsInNoOrderAreToldApartAndKeepTheirChangePoints() throws IOException {
        Path six = Files.write(
                folder.resolve("six.csv"),
                Files.readAllLines(wells(0.4)).stream()
                        .filter(line -> line.matches("population.*|[abgh],.*"))
                        .toList());
        assertThat(Run.ok("analyze", six, "--manifold", "euclidean", "--out", folder)
                        .out())
                .contains("every pair differs significantly, except a and b; g and h", "no replicates");
        assertThat(Run.json(folder.resolve("result.json")).get("changePoints")).isNotEmpty();
    }

    @Test
    void theDemoFindsItsPlantedGroups() throws IOException {
        assertThat(Run.ok("demo", "groups", "--out", folder).out())
                .contains("differ by treatment", "not differ significantly by plate");
        assertThat(Run.ok(
                                "anova",
                                folder.resolve("distances.csv"),
                                "--sheet",
                                folder.resolve("sheet.csv"),
                                "--terms",
                                "treatment",
                                "--strata",
                                "plate",
                                "--control",
                                "control")
                        .json()
                        .at("/contrasts/0/adjustedPValue")
                        .asDouble())
                .isLessThan(0.01);
    }

    /** With one Gaussian each on a line, the prediction at a level has that level's mean of means. */
    @Test
    void regressTakesFactors() throws IOException {
        Run.ok(
                "fit",
                Files.writeString(
                        folder.resolve("p.csv"), "population,x\na,0\na,2\nb,2\nb,4\nc,10\nc,12\nd,14\nd,16\n"),
                "--manifold",
                "euclidean",
                "--estimator",
                "gaussian",
                "--out",
                folder);
        Path words = Files.writeString(folder.resolve("words.csv"), "population,kind\na,low\nb,low\nc,high\nd,high\n");
        for (String option : List.of("--sheet", "--covariates")) {
            JsonNode result = Run.ok("regress", folder.resolve("mixtures.json"), option, words, "--at", "high")
                    .json();
            assertThat(result.at("/covariates/0").asText()).isEqualTo("kind=high");
            assertThat(result.at("/predictions/mixtures/0/name").asText()).isEqualTo("high");
            assertThat(result.at("/predictions/mixtures/0/components/0/mean/0").asDouble())
                    .isCloseTo(13, within(1e-6));
        }
    }

    @Test
    void misuseIsRefusedBeforeTheWork() throws IOException {
        assertThat(Run.refusal("analyze", wells(0), "--manifold", "euclidean", "--terms", "x", "--out", folder))
                .contains("--sheet is needed");
        assertThat(Run.refusal("analyze", wells(0), "--manifold", "euclidean", "--sheet", sheet(), "--out", folder))
                .contains("--terms is needed", "batch");
        assertThat(Run.refusal(
                        "analyze",
                        wells(0),
                        "--manifold",
                        "euclidean",
                        "--sheet",
                        Files.writeString(folder.resolve("s.csv"), "w,k\na,x\nB,y\n"),
                        "--out",
                        folder))
                .contains("'b' has no row, though 'B' nearly matches");
    }

    @Test
    void salamandersAgreeWithVegan() throws IOException {
        Run.ok("pairwise", Run.data("salamanders.csv"), "--manifold", "landmarks", "--out", folder.resolve("d.csv"));
        JsonNode terms = Run.ok(
                        "anova",
                        folder.resolve("d.csv"),
                        "--sheet",
                        Run.data("salamanders-sheet.csv"),
                        "--terms",
                        "species*site")
                .json()
                .get("terms");
        assertThat(terms.findValues("rSquared").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {0.148596427, 0.327024525, 0.156882649}, within(1e-9));
        assertThat(terms.findValues("f").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {14.55653, 32.03537, 15.36825}, within(1e-5));
    }

    @Test
    void classifyAgreesWithAPlainCountOnTheSilhouettes() throws IOException {
        List<Observation> shapes = InputFiles.read(
                        List.of(Run.data("silhouettes.csv")), ObservationKind.OUTLINE, ReadOptions.defaults())
                .populations()
                .get(0)
                .observations();
        Path classes = Files.write(
                folder.resolve("classes.csv"),
                Stream.concat(
                                Stream.of("id,class"),
                                shapes.stream()
                                        .map(shape ->
                                                shape.id() + "," + shape.label().orElseThrow()))
                        .toList());
        Run.ok("pairwise", Run.data("silhouettes.csv"), "--manifold", "contour", "--out", folder.resolve("d.csv"));
        DistanceMatrix distances = MatrixFile.read(folder.resolve("d.csv"), ReadOptions.defaults());
        List<String> nearest = IntStream.range(0, shapes.size())
                .mapToObj(i -> IntStream.range(0, shapes.size())
                        .filter(j -> j != i)
                        .boxed()
                        .min(Comparator.comparingDouble(j -> distances.get(i, j)))
                        .orElseThrow())
                .map(j -> Integer.toString(shapes.get(j).label().orElseThrow()))
                .toList();
        JsonNode found = Run.ok("classify", folder.resolve("d.csv"), "--sheet", classes, "--class", "class")
                .json();
        assertThat(found.get("predictions").findValuesAsText("predicted")).isEqualTo(nearest);
        assertThat(found.get("accuracy").asDouble())
                .isEqualTo(IntStream.range(0, 100)
                                .filter(i -> nearest.get(i)
                                        .equals("" + shapes.get(i).label().orElseThrow()))
                                .count()
                        / 100.0);
        assertThat(found.get("pValue").asDouble()).isEqualTo(0.001);
    }
}
