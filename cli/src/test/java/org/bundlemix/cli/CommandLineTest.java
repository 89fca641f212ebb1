package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.cli.internal.commands.Root;
import org.bundlemix.formats.Digests;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.study.demo.ParticleSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path particles(int frames) {
        Path input = folder.resolve("particles.csv");
        OutputFiles.write(
                input,
                PopulationTables.observations(
                        ParticleSeries.generate(1).subList(18 - frames / 2, 18 + frames / 2), ObservationKind.OUTLINE));
        return input;
    }

    @Test
    void theDemoFindsItsPlantedChange() throws IOException {
        Run.ok("demo", "--out", folder);
        JsonNode result = Run.json(folder.resolve("result.json"));
        assertThat(result.at("/changePoints/0/index").asInt()).isEqualTo(ParticleSeries.CHANGE);
        assertThat(result.at("/changePoints/0/pValue").asDouble()).isEqualTo(0.002);
        assertThat(result.at("/changePoints/0/interval/shares/18").asDouble()).isGreaterThan(0.5);
        assertThat(result.at("/trend/verdict").asText()).isEqualTo("step");
    }

    @Test
    void everyFileIsTheSameOnOneThreadAndOnTwo() throws IOException {
        Path input = particles(8);
        for (int threads = 1; threads <= 2; threads++) {
            Run.ok(
                    "analyze",
                    input,
                    "--manifold",
                    "contour",
                    "--resamples",
                    5,
                    "--threads",
                    threads,
                    "--out",
                    folder.resolve("t" + threads));
        }
        for (String name : List.of("result.json", "mixtures.json", "distances.csv", "labels.csv", "report.html")) {
            assertThat(folder.resolve("t1").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("t2").resolve(name));
        }
        assertThat(Run.json(folder.resolve("t1/result.json"))
                        .at("/provenance/inputs/0/sha256")
                        .asText())
                .isEqualTo(Digests.sha256(Files.readAllBytes(input)));
    }

    @Test
    void theSeparateCommandsGiveWhatAnalyzeGives() throws IOException {
        Path input = particles(8);
        Path all = folder.resolve("all");
        Run.ok("analyze", input, "--manifold", "contour", "--out", all);
        Run.ok("fit", input, "--like", all.resolve("mixtures.json"), "--out", folder.resolve("again"));
        assertThat(folder.resolve("again/mixtures.json")).hasSameTextualContentAs(all.resolve("mixtures.json"));
        assertThat(all.resolve("distances.csv"))
                .hasContent(Run.ok("distance", all.resolve("mixtures.json")).out());
        assertThat(Run.ok("changepoints", all.resolve("distances.csv"), "--block", "auto")
                        .json()
                        .get("changePoints"))
                .isEqualTo(Run.json(all.resolve("result.json")).get("changePoints"));
        Path drawn = file(
                "drawn.csv",
                Run.ok("sample", all.resolve("mixtures.json"), "-n", 9).out());
        Run.ok("fit", drawn, "--manifold", "contour:pairwise=procrustes", "--out", folder.resolve("other"));
        assertThat(Files.readAllLines(folder.resolve("other/labels.csv"))).hasSize(1 + 8 * 9);
    }

    @Test
    void aSampleFitsBackToItsMixture() throws IOException {
        Path truth = file("truth.json", """
                {"format": "bundlemix-mixtures", "version": 1, "manifold": "sphere:dim=2",
                 "mixtures": [{"name": "a", "components": [{"weight": 1, "mean": [1, 0, 0], "covariance": [[0.04, 0.01], [0.01, 0.01]]}]}]}
                """);
        Path points = file("points.csv", Run.ok("sample", truth, "-n", 20_000).out());
        Run.ok("fit", points, "--like", truth, "--estimator", "labels", "--out", folder.resolve("like"));
        assertThat(Run.ok("distance", truth, folder.resolve("like/mixtures.json"))
                        .entry(0, 1))
                .isBetween(1e-5, 0.006);
        Run.ok("fit", points, "--manifold", "sphere", "--out", folder.resolve("own"));
        assertThat(Run.refusal("distance", truth, folder.resolve("own/mixtures.json")))
                .contains("different frames", "--like");
        assertThat(Run.ok("distance", truth, folder.resolve("own/mixtures.json"), "--reference", "0,0,1")
                        .entry(0, 1))
                .isLessThan(0.006);
    }

    @Test
    void pairwiseGivesTheGeodesicDistances() throws IOException {
        Run run = Run.ok("pairwise", file("p.csv", "id,x,y,z\na,0,0,1\nb,0,0,-1\nc,1,0,0\n"), "--manifold", "sphere");
        assertThat(run.out()).startsWith(",a,b,c\n");
        assertThat(run.entry(0, 1)).isEqualTo(Math.PI);
        assertThat(run.entry(2, 1)).isEqualTo(Math.PI / 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sphere  | x,y,z/1,0,0/0,3,0/0,0,1                          | line 3 | its length is 3
            sphere  | x,y,z/1,0,0/0,NaN,1                              | line 3 | 'NaN', which is not a finite number
            sphere  | x,y,z/1,0,0/0,1,0/0,1                            | line 4 | is empty
            sphere  | population,x,y,z                                 | line 1 | no observations
            sphere  | population,x,y,z/a,1,0,0/a,0,1,0/b,,,            | line 4 | is empty
            spd     | a,b,c,d/2,0,0,1/1,-1,-1,1                        | line 3 | spd:regularize=
            so3     | 1,0,0,0,1,0,0,0,1/1,0,0,0,1,0,0,0,-1             | line 2 | reflection
            contour | id,x,y/a,0,0/a,1,0/a,0,1/b,0,0/b,1,1/b,0,0       | line 5 | three distinct vertices
            """)
    void badInputIsRefusedByPlaceAndCauseAndEarlierOutputStays(String manifold, String text, String line, String cause)
            throws IOException {
        Path earlier = folder.resolve("result.json");
        RunOutput.reading(List.of()).write(folder, Map.of("result.json", out -> out.write("earlier")));
        Path input = file("bad.csv", text.replace('/', '\n'));
        assertThat(Run.refusal("analyze", input, "--manifold", manifold, "--out", folder))
                .contains("bad.csv, " + line, cause);
        assertThat(earlier).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".bundlemix.sha256", "result.json", "bad.csv");
    }

    @Test
    void unusableObservationsCanBeSkippedOrProjected() throws IOException {
        Path input = file("p.csv", "x,y,z\n1,0,0\n0,3,0\n0,0,1\n");
        Run.ok("analyze", input, "--manifold", "sphere", "--skip-invalid", "--out", folder);
        JsonNode result = Run.json(folder.resolve("result.json"));
        assertThat(result.at("/populations/0/size").asInt()).isEqualTo(2);
        assertThat(result.at("/skipped/0/place").asText()).endsWith("p.csv, line 3");
        assertThat(Run.ok("pairwise", input, "--manifold", "sphere", "--project")
                        .entry(0, 1))
                .isEqualTo(Math.PI / 2);
    }

    @Test
    void runningOutOfMemoryGivesAdvice() throws Exception {
        Path input = file("p.csv", "1\n".repeat(20_000));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "pairwise",
                        "-",
                        "--manifold",
                        "euclidean")
                .redirectInput(input.toFile())
                .start();
        assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .singleElement()
                .asString()
                .contains("java -Xmx");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    @Test
    void misuseIsOneMessage() {
        assertThat(Run.refusal("fit", "x.csv", "--manifold", "sfere", "--out", folder))
                .contains("unknown manifold 'sfere'", "sphere");
        assertThat(Run.refusal("fit", "x.csv", "--manifold", "sphere", "--estimator", "kmeans:k=0", "--out", folder))
                .contains("option k of 'kmeans' must be");
        assertThat(Run.refusal("fit", "missing.csv", "--manifold", "sphere", "--out", folder))
                .contains("missing.csv: no such file");
        assertThat(Run.refusal("analyse")).contains("--help");
        assertThat(Run.ok("list").out()).contains("contour", "segments=40", "parallel", "kmodes");
        Root.COMMANDS
                .keySet()
                .forEach(command -> assertThat(Run.ok(command, "--help").out()).contains("bundlemix " + command));
    }

    @Test
    void helpListsEachOptionOnceUnderItsHeading() {
        String help = Run.ok("analyze", "--help").out();
        assertThat(help)
                .containsSubsequence(
                        "Main options:",
                        "--manifold=",
                        "Groups and designs:",
                        "--terms=",
                        "Series:",
                        "--changes=",
                        "General options:",
                        "--seed=");
        assertThat(new picocli.CommandLine(Root.COMMANDS.get("analyze"))
                        .getCommandSpec()
                        .options())
                .hasSizeGreaterThan(60)
                .allSatisfy(option -> assertThat(help.lines()
                                .filter(line ->
                                        line.matches(" {2}(-\\w, | {4})" + option.longestName() + "([= ].*|$)")))
                        .hasSize(1));
    }
}
