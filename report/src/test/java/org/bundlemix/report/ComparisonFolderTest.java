package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.study.compare.Comparison;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Scenario;
import org.bundlemix.study.compare.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonFolderTest {
    private static final RunOutput OUTPUT = RunOutput.reading(List.of());

    @TempDir
    Path folder;

    private final List<Long> fitted = new ArrayList<>();
    private long lastSeedBeforeDeath = Long.MAX_VALUE;

    private Comparison comparison(double deviation) {
        return Comparison.of(Simulation.on("sphere")
                        .with(Simulation.Setting.SEPARATION, 3, 30)
                        .with(Simulation.Setting.DEVIATION, deviation)
                        .scenarios())
                .withEstimator("gaussian")
                .withEstimator("=mine_|&", (sample, frame, seed) -> {
                    if (seed > lastSeedBeforeDeath) {
                        throw new CancellationException("killed");
                    }
                    fitted.add(seed);
                    return KMeans.of(3).fit(sample, frame, seed);
                })
                .withSizes(60)
                .withSeeds(0, 8);
    }

    private static List<List<String>> withoutTimes(Results results) {
        return ComparisonFiles.table(results).stream()
                .map(row -> row.subList(0, 7))
                .toList();
    }

    @Test
    void aRunThatIsKilledAndResumedGivesTheSameTableAndRunsNoTrialTwice() {
        Results whole = comparison(0.02).run();
        lastSeedBeforeDeath = 2;
        assertThatThrownBy(() -> comparison(0.02)
                        .withJournal(ComparisonFolder.replacing(folder, OUTPUT))
                        .run())
                .hasMessage("killed");
        assertThat(Csv.read(folder.resolve("runs.csv"))).hasSize(1 + 6);
        lastSeedBeforeDeath = Long.MAX_VALUE;
        fitted.clear();
        ComparisonFolder resumed = ComparisonFolder.resuming(folder, OUTPUT);
        Results results = comparison(0.02).withJournal(resumed).run();
        assertThat(withoutTimes(results)).isEqualTo(withoutTimes(whole));
        assertThat(fitted.stream().filter(seed -> seed < 3)).hasSize(3);
        OUTPUT.write(folder, resumed.files(results, "gaussian"));
        fitted.clear();
        assertThat(comparison(0.02)
                        .withJournal(ComparisonFolder.resuming(folder, OUTPUT))
                        .run())
                .isEqualTo(results);
        assertThat(fitted).isEmpty();
    }

    @Test
    void theTrialsOfOtherSettingsAreRefusedAndKept() throws IOException {
        Comparison first = Comparison.of(Scenario.builtIn("sphere"))
                .withEstimator("mine", KMeans.of(2))
                .withSeeds(0, 2);
        first.withJournal(ComparisonFolder.replacing(folder, OUTPUT)).run();
        String before = Files.readString(folder.resolve("runs.csv"));
        Scenario other =
                Scenario.ofMixture("sphere", Scenario.builtIn("overlap").truth());
        Map.of(
                        first.withSizes(50), "is not one of the trials of this run",
                        first.withTimeLimit(Duration.ofSeconds(9)), "time limit 9 s",
                        first.withMeasure(Measure.of("own", "Own", Measure.Goal.LOW, outcome -> 1)),
                                "records the performance measures",
                        Comparison.of(other).withEstimator("mine", KMeans.of(2)), "other data",
                        Comparison.of(Scenario.builtIn("sphere")).withEstimator("mine", KMeans.of(3)),
                                "was run as 'kmeans:k=2")
                .forEach((comparison, words) -> assertThatThrownBy(() -> comparison
                                .withJournal(ComparisonFolder.resuming(folder, OUTPUT))
                                .run())
                        .hasMessageContaining(words));
        assertThat(folder.resolve("runs.csv")).hasContent(before);
    }

    @Test
    void thePageAndTheTablesTellTheSweepAndKeepNamesAsText() {
        Map<String, Content> files = ComparisonFiles.of(comparison(0.02).run(), "gaussian");
        assertThat(files.keySet()).containsExactlyInAnyOrderElementsOf(ComparisonFiles.names());
        assertThat(files.get("comparison.html").text())
                .contains(
                        "Results by separation: sphere:dim=2 [deviation=0.02], n = 60",
                        "separation (log scale)",
                        "=mine_|&amp; is significantly nearer the truth in 2 of 2 cases")
                .doesNotContain("Results by deviation");
        assertThat(files.get("comparison.md").text()).contains("| =mine\\_\\|& |");
        assertThat(files.get("comparison.tex").text()).contains("& =mine\\_$|$\\& &", "$\\pm$", "95\\% interval");
        assertThat(files.get("summary.csv").text().lines().limit(2))
                .satisfiesExactly(
                        header -> assertThat(header).endsWith(",note,separation,deviation"),
                        row -> assertThat(row).endsWith(",3,0.02"));
        assertThat(files.get("ranks.csv").text())
                .startsWith("estimator,mw2,ari,logLikelihood,cpuSeconds\ngaussian,2,2,");
        assertThat(files.get("differences.csv").text().lines()).hasSize(1 + 2 * 4);
    }
}
