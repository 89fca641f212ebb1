package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.cli.internal.terminal.HeapWatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeStudyTest {
    @TempDir
    Path folder;

    /** Returns the second at which a run is given up, if it is within a minute. */
    private static OptionalInt givenUpAt(double fullness, double shareCollecting, int millisEachCollection) {
        HeapWatch watch = new HeapWatch();
        return IntStream.range(0, 60)
                .filter(second -> watch.isThrashing(new HeapWatch.Reading(
                        1000L * second,
                        (long) (1000 * second * shareCollecting),
                        1000L * second / millisEachCollection,
                        fullness)))
                .findFirst();
    }

    @Test
    void onlyAFullHeapThatTakesNearlyAllTheTimeEndsARun() {
        assertThat(givenUpAt(0.95, 0.97, 300)).hasValue(3);
        assertThat(givenUpAt(0.95, 0.97, 2000)).hasValue(8);
        assertThat(givenUpAt(0.95, 0.5, 300)).isEmpty();
        assertThat(givenUpAt(0.3, 0.97, 300)).isEmpty();
    }

    private Path lines() throws IOException {
        return Files.writeString(
                folder.resolve("in.csv"),
                "population,dish,x\n"
                        + IntStream.range(0, 90)
                                .mapToObj(i -> (i < 30 ? "line1" : i < 60 ? "line2" : "line3") + ",d" + i / 15 + ","
                                        + (i / 15 * 10 + i % 7) + "\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void theQuestionTheUnitsAndTheLabelsAreTheUsersChoice() throws IOException {
        Run guessed = Run.ok("analyze", lines(), "--manifold", "euclidean", "--out", folder);
        assertThat(guessed.err()).contains("taken as a series", "--as groups overrides");
        Run chosen = Run.ok(
                "analyze",
                lines(),
                "--manifold",
                "euclidean",
                "--as",
                "groups",
                "--unit-column",
                "dish",
                "--no-labels",
                "--out",
                folder);
        assertThat(chosen.err()).contains("6 units can be permuted in only 15 ways");
        assertThat(Run.json(folder.resolve("result.json"))
                        .at("/provenance/options/--unit-column")
                        .asText())
                .isEqualTo("dish");
        Run.ok("fit", lines(), "--manifold", "euclidean", "--no-labels", "--out", folder.resolve("bare"));
        assertThat(folder.resolve("bare").toFile().list())
                .containsOnly(".bundlemix.sha256", "mixtures.json", "profiles.csv");
    }

    @Test
    void aUsersNamesAreNeverRewordedAndNoFlagIsAdvisedThatTheCommandLacks() throws IOException {
        Path table = Files.writeString(folder.resolve("odd.csv"), "population,x,y\nSettings.withSeed,5,5\n");
        assertThat(Run.refusal("fit", table, "--manifold", "sphere", "--out", folder))
                .contains("population 'Settings.withSeed'", "--project", "--skip-invalid");
        assertThat(Run.refusal("compare", table, "--manifold", "sphere")).doesNotContain("--", "withProjection");
    }
}
