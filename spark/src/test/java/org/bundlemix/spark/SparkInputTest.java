package org.bundlemix.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark reads what the local run reads, or refuses. */
class SparkInputTest {
    private static final Path RESOURCES = Examples.ROOT.resolve("formats/src/test/resources");
    private static final ReadOptions PLAIN = ReadOptions.defaults().withWarnings(warning -> {});
    private static final String TRIANGLES = "0,0\n4,0\n0,3\n\n0,0\n5,0\n1,3\n";
    private static SparkSession spark;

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

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<String> shown(Stream<Population> populations) {
        return populations
                .map(each -> each.name() + ": "
                        + each.observations().stream()
                                .map(one -> one.id()
                                        + Arrays.toString(one.values())
                                        + (one.weight() == 1 ? "" : "*" + one.weight()))
                                .collect(Collectors.joining(" ")))
                .toList();
    }

    private static List<String> shown(ReadPopulations read) {
        return shown(read.populations().sortByKey().values().collect().stream().map(Parcel::open));
    }

    private static SparkInput input(ReadOptions options, Path... paths) {
        return SparkInput.of(spark, Stream.of(paths).map(Path::toString).toList(), options);
    }

    private static List<String> onSpark(String manifold, ReadOptions options, Path... paths) {
        return shown(input(options, paths).read(Job.of(Settings.of(manifold), List.of()), Plugins.installed()));
    }

    private static List<String> assertAsLocal(String manifold, ReadOptions options, Path... paths) {
        List<String> local = shown(
                InputFiles.read(List.of(paths), Plugins.installed().observationShape(manifold), options)
                        .populations()
                        .stream());
        assertThat(onSpark(manifold, options, paths)).isEqualTo(local);
        return local;
    }

    private SparkStudy.Result asATable(String manifold, Path... paths) {
        return SparkStudy.of(Settings.of(manifold), List.of())
                .analyze(
                        SparkStudy.read(
                                spark, Stream.of(paths).map(Path::toString).toList()),
                        folder.resolve("fits").toString());
    }

    private void parquet(String name, String select) {
        spark.sql(select)
                .coalesce(1)
                .write()
                .mode("append")
                .parquet(folder.resolve(name).toString());
    }

    @Test
    void foldersOfTablesAreReadAsLocally() throws IOException {
        for (String name :
                List.of("day1/ctrl.csv", "day1/drug.csv", "day2/ctrl.csv", "day2/drug.csv", "day2/_first.csv")) {
            file(name, "x,y\n" + TRIANGLES);
        }
        assertThat(assertAsLocal("contour", PLAIN, folder.resolve("day1"), folder.resolve("day2")))
                .hasSize(5)
                .allMatch(text -> text.contains("] 1["));
        assertThat(assertAsLocal("contour", PLAIN.withByFolder(true), folder)).hasSize(2);
        assertThatThrownBy(() -> asATable("contour", folder.resolve("day1")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("blank lines");
        assertThatThrownBy(() -> asATable("contour", folder.resolve("day2")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("_first.csv");
    }

    @Test
    void idsStartAgainInEachFileAndAFoldersNameIsNoCoordinate() throws IOException {
        String text = "population,id,x,y\na,1,0,0\na,1,4,0\na,1,0,3\nb,1,0,0\nb,1,5,0\nb,1,1,3\n";
        Path[] files = {file("t/temp=20/a.csv", text), file("t/temp=80/a.csv", text)};
        List<String> local = assertAsLocal("contour", PLAIN, files);
        assertThat(local).hasSize(2).allMatch(shapes -> shapes.contains("] 1["));
        assertThat(onSpark("contour", PLAIN, folder.resolve("t"))).isEqualTo(local);
        assertThat(shown(TableRows.of(
                        input(PLAIN, folder.resolve("t")).table(), Job.of(Settings.of("contour"), List.of()), PLAIN)))
                .isEqualTo(local);
    }

    @Test
    void rowsThatSparksReaderCannotTakeAreReadAsLocallyOrRefused() throws IOException {
        Path remark = file("remark.csv", "x,y,note\n1,2,\"dim and\nblurred\"\n3,4,ok\n");
        Path ragged = RESOURCES.resolve("cases/tables/cells_cp_outlines.txt");
        assertAsLocal("euclidean", PLAIN, remark);
        assertAsLocal("contour", PLAIN, ragged);
        assertThatThrownBy(() -> asATable("euclidean", remark))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("each row on one line");
        assertThatThrownBy(() -> asATable("contour", ragged)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> onSpark("euclidean", PLAIN, file("a.csv", "u,v\n1,2\n"), file("b.csv", "v,u\n2,1\n")))
                .hasMessageContaining("withCoordinates");
    }

    @Test
    void otherFormatsAndTheirOptionsAreReadAsLocally() {
        assertThat(assertAsLocal("contour", PLAIN.withChannel(2), RESOURCES.resolve("cases/images/two_channels.tif")))
                .hasSize(12);
        assertAsLocal("euclidean", PLAIN.withPeriod(ReadOptions.Period.MONTH), RESOURCES.resolve("points.xlsx"));
        assertAsLocal("torus", PLAIN, RESOURCES.resolve("cases/tables/wind.csv"));
    }

    @Test
    void parquetKeepsItsNamesAndWeightsAndLosesItsIndex() {
        parquet("t/population=1.1", "select 1.0d x, 7 __index_level_0__");
        parquet("t/population=1.10", "select 2.0d x, 7 __index_level_0__, 3.0d weight");
        parquet("t/population=007", "select 3.0d x, 8 __index_level_0__");
        assertThat(onSpark("euclidean", PLAIN, folder.resolve("t")))
                .containsExactly("1.1: 0[1.0]", "1.10: 0[2.0]*3.0", "007: 0[3.0]");
    }

    @Test
    void shuffledVerticesNeedTheirOrder() {
        parquet(
                "t",
                "select 'p' population, * from values ('a', 3, 0, 3), ('b', 1, 0, 0), ('a', 1, 0, 0), ('b', 3, 1, 3) t(id, k, x, y)");
        parquet("t", "select 'p' population, * from values ('b', 2, 5, 0), ('a', 2, 4, 0) t(id, k, x, y)");
        assertThatThrownBy(() -> onSpark("contour", PLAIN, folder.resolve("t")))
                .hasMessageContaining("withOrderColumn");
        assertThat(onSpark("contour", PLAIN.withOrderColumn("k"), folder.resolve("t")))
                .singleElement()
                .asString()
                .contains("a[0.0, 0.0, 4.0, 0.0, 0.0, 3.0]", "b[0.0, 0.0, 5.0, 0.0, 1.0, 3.0]");
    }

    @Test
    void aTransformIsLearnedFromAllPopulations() throws IOException {
        Path csv = file("t.csv", "population,u,v\na,1,50\na,2,70\nb,4,10\nb,9,30\nc,3,0\nc,5,20\n");
        Settings settings =
                Settings.of("euclidean").withTransform("standardize").withEstimator("gaussian");
        SparkStudy.Result result = SparkStudy.of(settings, List.of())
                .analyzeFiles(input(PLAIN, csv), folder.resolve("fits").toString());
        Examples.assertAgree(
                Examples.local(csv, settings, Plugins.installed()),
                result.analysis().distances(),
                result.labels().text());
    }
}
