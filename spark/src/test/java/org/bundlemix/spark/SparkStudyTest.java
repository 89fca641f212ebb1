package org.bundlemix.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sheet;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.PopulationFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.SheetFile;
import org.bundlemix.inference.Anova;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Skipped;
import org.bundlemix.study.Study;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkStudyTest {
    private static SparkSession spark;

    private final Plugins plugins = Plugins.installed();

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        spark = LocalSpark.start();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private SparkStudy.Result run(Settings settings, Path input, Path... jars) {
        return SparkStudy.of(settings, List.of(jars))
                .analyze(
                        SparkStudy.read(spark, List.of(input.toString())),
                        folder.resolve("fits").toString());
    }

    @Test
    void agreesWithTheLocalRunOnTheVideo() {
        assertSameFindings(
                Settings.of("contour")
                        .withEstimator("shared")
                        .withGroundCost("w2:cap=auto")
                        .withResamples(50),
                Examples.video());
    }

    @Test
    void theBloodsDesignIsThatOfTheLocalRun() {
        Path blood = Examples.data("blood.csv.gz");
        Sheet sheet = SheetFile.read(Examples.data("blood-sheet.csv"), ReadOptions.defaults());
        ReadOptions options = ReadOptions.defaults()
                .withColumn(ReadOptions.Role.POPULATION, "sample_id")
                .withWarnings(warning -> {});
        Settings settings = Settings.of("euclidean").withDesign(Anova.of(sheet, "phenotype"));
        Analysis local = Study.of(settings)
                .analyze(PopulationFiles.of(List.of(blood), plugins.observationShape("euclidean"), options));
        SparkStudy.Result result = SparkStudy.of(settings, List.of())
                .analyzeFiles(
                        SparkInput.of(spark, List.of(blood.toString()), options),
                        folder.resolve("fits").toString());
        Examples.assertAgree(
                local, result.analysis().distances(), result.labels().text());
        assertThat(local.groups().orElseThrow().shares()).isNotEmpty();
        assertSameFiles(result.analysis(), local);
    }

    @Test
    void newPopulationsAreFittedLikeStoredOnes() {
        Settings first = Settings.of("sphere").withEstimator("shared:k=3");
        MixtureSet stored = Examples.local(
                        Examples.series(plugins.manifold("sphere:dim=2"), folder, t -> 0.2), first, plugins)
                .mixtures();
        Path csv = Examples.series(plugins.manifold("sphere:dim=2"), folder);
        Analysis analysis = run(Settings.like(stored), csv).analysis();
        assertThat(analysis.mixtures().model().orElseThrow().mixture())
                .isEqualTo(stored.model().orElseThrow().mixture());
        assertSameFiles(analysis, Examples.local(csv, Settings.like(stored), plugins));
    }

    private static void assertSameFiles(Analysis found, Analysis local) {
        Map<String, Content> expected = ResultFiles.of(local, Map.of(), Map.of());
        Map<String, Content> files = ResultFiles.of(found, Map.of(), Map.of());
        assertThat(files.keySet()).isEqualTo(expected.keySet());
        // The page of a cluster run shows no single observations, and only a cluster run keeps the warnings from
        // reading.
        expected.keySet().stream()
                .filter(name -> !name.equals("report.html"))
                .forEach(name -> assertThat(withoutWarnings(files.get(name)))
                        .as(name)
                        .isEqualTo(withoutWarnings(expected.get(name))));
    }

    private static String withoutWarnings(Content file) {
        return file.text().replaceFirst("(?s)\"warnings\".*?\"provenance\"", "");
    }

    @Test
    void agreesWhereSizesDifferAndOneIsTiny() throws IOException {
        Path csv = Examples.series(plugins.manifold("sphere:dim=2"), folder, t -> t < 6 ? 0 : 0.5);
        List<String> lines = Files.readAllLines(csv);
        // Population t keeps its first 100 + 9t rows, and the third keeps 3.
        Files.write(
                csv,
                IntStream.range(0, lines.size())
                        .filter(line -> (line - 1) % Examples.SIZE
                                < ((line - 1) / Examples.SIZE == 2 ? 3 : 100 + 9 * ((line - 1) / Examples.SIZE)))
                        .mapToObj(lines::get)
                        .toList());
        assertSameFindings(
                Settings.of("sphere")
                        .withEstimator("kmeans:k=2")
                        .withGroundCost("w2:cap=auto")
                        .withResamples(50),
                csv);
    }

    @Test
    void aPartThatIsAnObjectIsRefused() {
        assertThatThrownBy(() -> SparkStudy.of(Settings.of("sphere").withEstimator(KMeans.of(2)), List.of()))
                .hasMessageContaining("name it by its spec");
    }

    private void assertSameFindings(Settings settings, Path input) {
        SparkStudy.Result result = run(settings, input);
        Analysis local = Examples.local(input, settings, plugins);
        Examples.assertAgree(
                local, result.analysis().distances(), result.labels().text());
        assertThat(local.intervals()).isNotEmpty();
        assertThat(result.analysis().series()).isEqualTo(local.series());
        assertThat(result.analysis().noise()).isEqualTo(local.noise());
        assertThat(result.analysis().shareChanges()).isEqualTo(local.shareChanges());
    }

    @Test
    void readsParquet() {
        Path csv = Examples.series(plugins.manifold("sphere:dim=2"), folder);
        Dataset<Row> typed =
                spark.read().option("header", true).option("inferSchema", true).csv(csv.toString());
        typed.write().parquet(folder.resolve("table").toString());
        SparkStudy.Result result = run(Settings.of("sphere"), folder.resolve("table"));
        Examples.assertAgree(
                Examples.local(csv, Settings.of("sphere"), plugins),
                result.analysis().distances(),
                result.labels().text());
    }

    @Test
    void aStoppedRunResumesAndAChangedOneDoesNot() throws IOException {
        Path csv = Examples.series(plugins.manifold("sphere:dim=2"), folder);
        Path jar = FlakyProvider.jar(folder);
        Path calls = Files.createDirectory(folder.resolve("calls"));
        Settings settings = Settings.of("sphere").withEstimator("flaky:failing=6,folder=" + calls);
        assertThatThrownBy(() -> run(settings, csv, jar)).hasMessageContaining("a planned failure");
        SparkStudy.Result result = run(settings, csv, jar);
        // Eleven fits and the failure, and at most one more for each core whose task was cut off.
        int made = calls.toFile().list().length;
        assertThat(made).isBetween(12, 14);
        Examples.assertAgree(
                Examples.local(csv, settings.withEstimator("kmeans:k=2"), plugins),
                result.analysis().distances(),
                result.labels().text());
        run(settings.withSeed(1), csv, jar);
        assertThat(calls.toFile().list()).hasSize(made + 11);
    }

    @Test
    void badInputIsNamedOrSkipped() throws IOException {
        Path csv =
                Files.writeString(folder.resolve("bad.csv"), "population,id,x,y\na,p,1,0\na,q,0,1\nb,r,1,0\nb,s,5,5\n");
        assertThatThrownBy(() -> run(Settings.of("sphere"), csv))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("population 'b', id 's'", "length");
        assertThat(run(Settings.of("sphere").withSkipInvalid(true), csv)
                        .analysis()
                        .skipped())
                .extracting(Skipped::id)
                .containsExactly("s");
    }
}
