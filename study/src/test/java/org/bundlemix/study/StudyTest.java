package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Population;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.transport.MixturePlan;
import org.bundlemix.transport.MixtureWasserstein;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    private static final List<Population> PAIR = List.of(
            Population.ofValues("a", List.of(new double[] {0}, new double[] {2})),
            Population.ofValues("b", List.of(new double[] {4}, new double[] {6})));

    @Test
    void theReadmesProgramPrintsWhatItSays(@TempDir Path folder) throws Exception {
        String readme = Files.readString(Path.of(System.getProperty("bundlemix.root", ".."), "README.md"));
        Matcher snippet =
                Pattern.compile("(?s)```java\n(.*?// prints (\\S+).*?)```").matcher(readme);
        assertThat(snippet.find()).isTrue();
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Files.writeString(folder.resolve("Example.java"), snippet.group(1))
                                .toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .last()
                .isEqualTo(snippet.group(2));
    }

    @Test
    void bindingsCanBeOverridden() {
        assertThat(Study.of(Settings.of("euclidean")).analyze(PAIR).distances().get(0, 1))
                .isEqualTo(4);
        Analysis analysis = Study.of(Settings.of("euclidean"), binder -> {
                    binder.bind(Estimator.class).toInstance(KMeans.of(2));
                    binder.bind(MixtureMetric.class)
                            .toInstance((mixtures, progress) ->
                                    MixtureWasserstein.distances(mixtures).squared());
                })
                .analyze(PAIR);
        assertThat(analysis.summaries()).allMatch(summary -> summary.components() == 2);
        assertThat(analysis.distances().get(0, 1)).isEqualTo(16);
    }

    @Test
    void aPlanCostsItsDistanceWhetherItWasKeptOrNot() {
        Analysis analysis = Study.of(Settings.of("euclidean")).analyze(PAIR);
        List<GaussianMixture> mixtures = analysis.mixtures().mixtures();
        assertThat(analysis.plan(0, 1).orElseThrow())
                .isSameAs(analysis.plan(0, 1).orElseThrow());
        for (int from = 0; from < 2; from++) {
            MixturePlan plan = analysis.plan(from, 1 - from).orElseThrow();
            assertThat(plan.from()).isEqualTo(mixtures.get(from));
            assertThat(plan.distance()).isEqualTo(4);
        }
        assertThatThrownBy(() -> analysis.plan(0, 2)).hasMessageContaining("from 0 to 1, not 2");
    }

    @Test
    void anEmptyPopulationIsRefusedByName() {
        assertThatThrownBy(() -> Population.of("c", List.of())).hasMessage("population 'c' is empty");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "picocli.CommandLine",
                "me.tongfei.progressbar.ProgressBar",
                "ij.ImagePlus",
                "org.apache.spark.SparkConf"
            })
    void usersGetNoCommandLineImagingOrSparkDependency(String name) {
        assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
    }
}
