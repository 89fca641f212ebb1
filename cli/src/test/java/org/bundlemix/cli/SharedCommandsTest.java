package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shared components, the cap and units, from the command line. */
class SharedCommandsTest {
    @TempDir
    Path folder;

    /** Twelve populations of growing size, in which a cluster about (8, 0) rises from a tenth to a half at the eighth. */
    private Path series(int dimension) throws IOException {
        RandomGenerator random = Randoms.stream(0, 0);
        StringBuilder table = new StringBuilder("population,day"
                + IntStream.range(0, dimension).mapToObj(j -> ",v" + j).collect(Collectors.joining()) + "\n");
        for (int t = 0; t < 12; t++) {
            int size = 100 + 10 * t;
            for (int i = 0; i < size; i++) {
                double[] point = Vectors.sum(
                        Randoms.normal(dimension, random),
                        i < size / (t < 7 ? 10 : 2) ? 8 : 0,
                        Vectors.axis(dimension, 0));
                table.append(t).append(",d").append(t).append('-').append(i % 2);
                Arrays.stream(point).forEach(value -> table.append(',').append(value));
                table.append('\n');
            }
        }
        return Files.writeString(folder.resolve("series.csv"), table);
    }

    private Run analyze(Path input, Object... more) {
        return Run.ok(
                Stream.concat(Stream.of("analyze", input, "--manifold", "euclidean", "--out", folder), Stream.of(more))
                        .toArray());
    }

    @Test
    void theReportSaysWhatChanged() throws Exception {
        analyze(series(2), "--estimator", "shared:k=2");
        assertThat(Files.readAllLines(folder.resolve("abundances.csv")))
                .hasSize(13)
                .first()
                .isEqualTo("population,component0,component1");
        assertThat(Double.parseDouble(Files.readAllLines(folder.resolve("abundances.csv"))
                        .get(1)
                        .split(",", -1)[2]))
                .isCloseTo(0.1, within(0.005));
        JsonNode result = Run.json(folder.resolve("result.json"));
        assertThat(result.at("/changePoints/0/index").asInt()).isEqualTo(7);
        assertThat(result.at("/shareChanges/0/component").asInt()).isEqualTo(1);
        assertThat(result.at("/shareChanges/0/after").asDouble()).isCloseTo(0.5, within(0.005));
        assertThat(result.at("/noise/floor").asDouble()).isPositive();
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("Across the change at 7, component 1 rises most, from 10.", "noise floor is", ">noise ");
        assertThat(ReportTest.opened(folder.resolve("report.html"), "shared"))
                .contains("share", "saved true")
                .doesNotContain("BROKEN");
    }

    /** In 90 dimensions the covariances are too many to write out, and the file takes version 2. */
    @ParameterizedTest
    @CsvSource({"2, 1", "90, 2"})
    void storedComponentsGiveTheSameDistancesAndPlaceNewPopulations(int dimension, int version) throws IOException {
        Path input = series(dimension);
        analyze(input, "--estimator", "shared", "--cap", "auto");
        Path stored = folder.resolve("mixtures.json");
        assertThat(Run.json(stored).get("version").asInt()).isEqualTo(version);
        Run distances = Run.ok("distance", stored, "--cap", "auto");
        assertThat(folder.resolve("distances.csv")).hasContent(distances.out());
        assertThat(distances.entry(0, 11)).isLessThan(Run.ok("distance", stored).entry(0, 11));
        assertThat(Run.ok("plan", stored, "--from", 0, "--to", 11, "--cap", "auto")
                        .json()
                        .get("distance")
                        .asDouble())
                .isCloseTo(distances.entry(0, 11), within(1e-12));

        Path one =
                Files.write(folder.resolve("one.csv"), Files.readAllLines(input).subList(0, 101));
        Run.ok("fit", one, "--like", stored, "--out", folder.resolve("one"));
        assertThat(Run.ok("distance", stored, folder.resolve("one/mixtures.json"))
                        .entry(0, 12))
                .isLessThan(1e-7);
    }

    @Test
    void theOtherCommandsTakeSharedMixtures() throws IOException {
        Path input = series(2);
        analyze(input, "--estimator", "shared:k=3");
        Path stored = folder.resolve("mixtures.json");
        assertThat(Run.ok("interpolate", stored, "--from", 0, "--to", 11, "--at", 0.5)
                        .json()
                        .has("model"))
                .isFalse();
        assertThat(Run.ok("barycenter", stored, "--tolerance", 1e-4).json().at("/mixtures/0/components"))
                .hasSize(3);
        assertThat(Run.ok("regress", stored, "--cap", 2).json().get("warnings").toString())
                .contains("sizes, from 100 to 210, are confounded with the covariates");
        assertThat(Run.ok(
                                "test",
                                input,
                                "--manifold",
                                "euclidean",
                                "--estimator",
                                "shared",
                                "--cap",
                                "auto",
                                "--populations",
                                "0,11",
                                "--permutations",
                                99)
                        .json()
                        .get("pValue")
                        .asDouble())
                .isEqualTo(0.01);
        assertThat(Run.ok("test", input, "--manifold", "euclidean", "--unit-column", "day", "--populations", "0,11")
                        .err())
                .contains("the 4 units can be permuted in only 3 ways");
    }

    @Test
    void thePapersTestIsThatOfTheBareMatrix() throws IOException {
        analyze(series(2), "--estimator", "shared", "--no-equal-sizes", "--block", 1);
        assertThat(Run.ok("changepoints", folder.resolve("distances.csv"))
                        .json()
                        .get("changePoints"))
                .isEqualTo(Run.json(folder.resolve("result.json")).get("changePoints"));
        assertThat(Run.refusal("changepoints", folder.resolve("distances.csv"), "--block", 0))
                .contains("--block takes auto");
        assertThat(Run.refusal("distance", folder.resolve("mixtures.json"), "--cap", "-1"))
                .contains("--cap takes auto");
    }

    @Test
    void losingHalfTheCellsToOutliersIsWarnedOfWithItsRemedy() {
        assertThat(Run.ok("fit", Run.data("cells.csv"), "--manifold", "contour", "--out", folder)
                        .err())
                .contains("more than a quarter of the observations are outliers", "--estimator shared");
    }
}
