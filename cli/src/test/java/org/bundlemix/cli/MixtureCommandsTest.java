package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MixtureCommandsTest {
    @TempDir
    Path folder;

    private Path mixtures;

    /** Gaussians on the line whose mean is 3 t and whose deviation is 1 + 4 t, so that each step has length 5. */
    @BeforeEach
    void writeMixtures() throws IOException {
        mixtures = Files.writeString(
                folder.resolve("m.json"),
                IntStream.range(0, 4)
                        .mapToObj(t ->
                                "{\"name\": %d, \"components\": [{\"weight\": 1, \"mean\": [%d], \"factor\": [[%d]]}]}"
                                        .formatted(t, 3 * t, 1 + 4 * t))
                        .collect(Collectors.joining(
                                ",",
                                "{\"format\": \"bundlemix-mixtures\", \"version\": 1, \"manifold\": \"euclidean\", \"mixtures\": [",
                                "]}")));
    }

    private static void assertAt(JsonNode file, double t) {
        JsonNode component = file.at("/mixtures/0/components/0");
        assertThat(component.at("/mean/0").asDouble()).isCloseTo(3 * t, within(1e-9));
        assertThat(Math.abs(component.at("/factor/0/0").asDouble())).isCloseTo(1 + 4 * t, within(1e-9));
    }

    @Test
    void aPlanSplitsItsCost() throws IOException {
        JsonNode plan = Run.ok("plan", mixtures, "--from", 0, "--to", 1).json();
        assertThat(Stream.of("/distance", "/moves/0/meanCost", "/moves/0/covarianceCost", "/plan/0/0")
                        .map(key -> plan.at(key).asDouble()))
                .containsExactly(5.0, 9.0, 16.0, 1.0);
        assertThat(Run.ok("distance", mixtures, "--squared").entry(0, 2)).isEqualTo(100);
        assertThat(Run.refusal("plan", mixtures, "--from", 0, "--to", 9)).contains("no mixture is named '9'");
    }

    @Test
    void interpolationBarycentreAndRegressionFollowTheLine() throws IOException {
        assertAt(
                Run.ok("interpolate", mixtures, "--from", 1, "--to", 3, "--at", 0.25)
                        .json(),
                1.5);
        assertAt(Run.ok("barycenter", mixtures, "--weights", "1,0,1,2").json(), 2);
        JsonNode regression = Run.ok("regress", mixtures, "--at", 5).json();
        assertThat(regression.get("rSquared").asDouble()).isCloseTo(1, within(1e-9));
        assertAt(regression.get("predictions"), 5);
        Path covariates =
                Files.writeString(folder.resolve("c.csv"), "population;dose;batch\n3;1,5;0\n0;0;0\n1;0,5;1\n2;1;0\n");
        Run.ok(
                "regress",
                mixtures,
                "--covariates",
                covariates,
                "--local",
                "--at",
                "0.75,0",
                "--predictions",
                folder.resolve("p.json"));
        assertAt(Run.json(folder.resolve("p.json")), 1.5);
    }

    @Test
    void theSphereDemoShowsThePapersValuesFromBothPoles() {
        List<String> rows =
                Run.ok("demo", "sphere", "--out", folder).out().lines().skip(2).toList();
        assertThat(rows).hasSize(4);
        assertThat(rows.get(0)).contains("north", "0.7861", "0.6180");
        assertThat(rows.get(1)).contains("north", "0.4500");
        assertThat(rows.get(3)).contains("south");
        assertThat(rows)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.split(" +", -1)[2]))
                        .isCloseTo(Double.parseDouble(row.split(" +", -1)[3]), within(0.04)));
    }

    @Test
    void oneEstimatorsFailureIsARowOfTheComparison() throws IOException {
        Path data = Files.writeString(
                folder.resolve("d.csv"), Run.ok("sample", mixtures, "-n", 30).out());
        Run run = Run.ok(
                "compare",
                "sphere",
                mixtures,
                data,
                "--manifold",
                "euclidean",
                "--estimator",
                "labels",
                "--estimator",
                "kmodes:radius=1e-12",
                "--sizes",
                "40,80",
                "--seeds",
                2,
                "--out",
                folder);
        assertThat(run.out()
                        .lines()
                        .filter(line -> line.contains("2 of 2 failed: the estimator kmodes finds no group")))
                .hasSize(6 * 2);
        assertThat(run.out().lines().filter(line -> line.contains("labels")))
                .hasSize(6 * 2)
                .allMatch(line -> line.contains("1.00 ± 0.00"));
        assertThat(Files.readAllLines(folder.resolve("runs.csv"))).hasSize(1 + 6 * 2 * 2 * 2);
        assertThat(folder.resolve("mw2.svg")).content().contains("<circle").doesNotContain("NaN");
    }

    @Test
    void aSweepIsPairedWithItsBaselineAndAFolderIsASuite(@TempDir Path place) throws IOException {
        Object[] sweep = {
            "compare",
            "spd",
            "--vary",
            "dimension=3,6",
            "--estimator",
            "gaussian",
            "--estimator",
            "kmeans:k=true",
            "--baseline",
            "kmeans:k=true",
            "--sizes",
            60,
            "--out",
            place.resolve("out"),
            "--resume"
        };
        String printed = Run.ok(sweep).out();
        assertThat(printed).contains("spd [dimension=6]", "Difference from kmeans:k=true", "Mean rank over 2");
        assertThat(Run.ok(sweep).out()).isEqualTo(printed);
        assertThat(Run.of("compare", "overlap", "--vary", "separation=2").err())
                .contains("'overlap' is fixed, and has no separation");
        assertThat(Run.of("compare", "sphere", "--vary", "noise=2").err()).contains("the keys are dimension");
        assertThat(Run.of("compare", "sphere", "--out", place.resolve("out"), "--resume")
                        .err())
                .contains("other settings");
        Path suite = Files.createDirectory(place.resolve("suite"));
        for (String name : List.of("a.csv", "b.csv", "README.md")) {
            Files.writeString(suite.resolve(name), "x,label\n" + "0,0\n1,0\n2,0\n50,1\n51,1\n52,1\n".repeat(3));
        }
        assertThat(Run.ok("compare", suite, "--manifold", "euclidean", "--estimator", "kmeans:k=true")
                        .out()
                        .lines()
                        .skip(1))
                .hasSize(2)
                .allMatch(line -> line.matches("[ab]\\.csv .* 1\\.00 ± 0\\.00 .*"));
    }
}
