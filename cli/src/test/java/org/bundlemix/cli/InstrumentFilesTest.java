package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as instruments write them, through whole commands. */
class InstrumentFilesTest {
    private static final Path CASES = Run.ROOT.resolve("formats/src/test/resources/cases");

    @TempDir
    Path folder;

    private MixtureSet fitted(Path input, Object... options) {
        Run.ok(Stream.concat(Stream.of("fit", input, "--out", folder), Stream.of(options))
                .toArray());
        return MixturesFile.read(folder.resolve("mixtures.json"), Plugins.installed(), ReadOptions.defaults());
    }

    private static double betweenMeans(MixtureSet set, String a, String b) {
        return set.frame().manifold().distance(mean(set.get(a), 0), mean(set.get(b), 0));
    }

    private static double[] mean(GaussianMixture mixture, int k) {
        return mixture.components().get(k).mean();
    }

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), text);
    }

    @Test
    void oneChannelOfAHyperstackChangesAtSix() throws IOException {
        Path stack = CASES.resolve("images/two_channels.tif");
        assertThat(Run.refusal("analyze", stack, "--manifold", "contour", "--out", folder))
                .contains("--channel");
        assertThat(Run.ok("analyze", stack, "--manifold", "contour", "--channel", 1, "--out", folder)
                        .out())
                .contains("12 populations", " 6 ");
        assertThat(Run.json(folder.resolve("result.json")).toString()).contains("\"--channel\":\"1\"");
    }

    @Test
    void chainsOfPixelsAreAsNearAsTheirMasks() {
        Path chains = CASES.resolve("rois/boundary_pixels.zip");
        assertThat(Run.ok("pairwise", chains, "--manifold", "contour").entry(0, 1))
                .isCloseTo(0.061, within(0.015));
        assertThat(Run.ok("pairwise", chains, "--manifold", "contour", "--keep-staircase")
                        .entry(0, 1))
                .isCloseTo(0.184, within(5e-4));
        Run outlines = Run.ok("pairwise", CASES.resolve("tps/outline.tps"), "--manifold", "contour");
        assertThat(new double[] {outlines.entry(0, 1), outlines.entry(0, 2)}).containsOnly(0);
    }

    @Test
    void aHeaderGivesUnitsAndOrders() throws IOException {
        MixtureSet wind = fitted(CASES.resolve("tables/wind.csv"), "--manifold", "torus", "--estimator", "gaussian");
        assertThat(betweenMeans(wind, "north", "south")).isCloseTo(Math.PI, within(1e-9));
        assertThat(betweenMeans(wind, "north", "northeast")).isCloseTo(0.768, within(5e-4));
        MixtureSet field =
                fitted(CASES.resolve("tables/dec_inc.csv"), "--manifold", "sphere", "--estimator", "gaussian");
        assertThat(new double[] {
                    betweenMeans(field, "a", "b"), betweenMeans(field, "a", "c"), betweenMeans(field, "b", "c")
                })
                .containsExactly(Vectors.filled(3, Math.PI / 2), within(1e-9));
        for (String manifold : List.of("se3", "se3:scalar=last")) {
            MixtureSet poses = fitted(
                    CASES.resolve("tables/poses.txt"),
                    "--manifold",
                    manifold,
                    "--columns",
                    "tx,ty,tz,qx,qy,qz,qw",
                    "--estimator",
                    "gaussian");
            assertThat(mean(poses.get("poses"), 0))
                    .containsExactly(new double[] {1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}, within(1e-12));
        }
        assertThat(mean(
                        fitted(table("Dxx,Dyy,Dzz,Dxy,Dxz,Dyz\n7,8,9,1,2,3\n"), "--manifold", "spd")
                                .get("t"),
                        0))
                .containsExactly(new double[] {7, 1, 2, 1, 8, 3, 2, 3, 9}, within(1e-12));
        assertThat(Run.ok(
                                "pairwise",
                                table("v,heading (deg)\n0,0\n0,90\n"),
                                "--manifold",
                                "product:factors=euclidean(dim=1)+torus(dim=1)")
                        .entry(0, 1))
                .isCloseTo(Math.PI / 2, within(1e-12));
    }

    @Test
    void anglesThatLookLikeDegreesNameTheOption() throws IOException {
        Path wind = table("wd\n0\n270\n");
        assertThat(Run.ok("pairwise", wind, "--manifold", "torus").err()).contains("--angles degrees");
        Run degrees = Run.ok("pairwise", wind, "--manifold", "torus", "--angles", "degrees");
        assertThat(degrees.entry(0, 1)).isCloseTo(Math.PI / 2, within(1e-12));
        assertThat(degrees.err()).doesNotContain("warning");
        assertThat(Run.ok("pairwise", table("ws,wd\nm/s,deg\n3,0\n4,270\n"), "--manifold", "torus", "--columns", "wd")
                        .out())
                .isEqualTo(degrees.out());
        assertThat(Run.refusal("pairwise", wind, "--manifold", "euclidean", "--angles", "degrees"))
                .contains("--angles");
    }

    @Test
    void filesOfOneSpecimenEachArePooledByFolder() throws IOException {
        Path flat = CASES.resolve("tables/flat");
        Path tall = CASES.resolve("tables/tall");
        assertThat(Run.refusal("test", flat, tall, "--manifold", "landmarks")).contains("--by-folder");
        assertThat(Run.ok("test", flat, tall, "--manifold", "landmarks", "--by-folder")
                        .json()
                        .get("pValue")
                        .asDouble())
                .isLessThan(0.02);
        Run.ok("fit", flat, tall, "--manifold", "landmarks", "--by-folder", "--out", folder);
        assertThat(folder.resolve("labels.csv")).content().contains("\nflat,flat0,", "\ntall,tall5,");
    }

    @Test
    void noRegularisationSwampsASmallColumn() {
        Path scales = CASES.resolve("tables/scales.csv");
        for (String estimator : List.of("em:k=1,covariance=full", "em:k=1,covariance=diagonal", "em:k=1")) {
            assertThat(secondVariance(scales, estimator)).as(estimator).isCloseTo(0.0941, within(1e-4));
        }
        // Shrinkage toward the mean of the scaled variances may add a few per cent.
        for (String estimator :
                List.of("gaussian:shrinkage=oas", "gaussian:shrinkage=ledoit-wolf", "em:k=1,shrinkage=oas")) {
            assertThat(secondVariance(scales, estimator)).as(estimator).isBetween(0.09, 0.15);
        }
        for (String estimator : List.of("em:k=2", "em")) {
            assertThat(
                            fitted(scales, "--manifold", "euclidean", "--estimator", estimator)
                                    .get("scales")
                                    .components()
                                    .stream()
                                    .mapToDouble(each -> each.mean()[1])
                                    .sorted()
                                    .toArray())
                    .containsExactly(new double[] {0.193, 0.798}, within(5e-4));
        }
    }

    private double secondVariance(Path file, String estimator) {
        return fitted(file, "--manifold", "euclidean", "--estimator", estimator)
                .mixtures()
                .get(0)
                .components()
                .get(0)
                .covariance()
                .matrix()[1][1];
    }

    @ParameterizedTest
    @CsvSource({"meeg.npy, 1, 5.562", "car32.npy, 5, 0.624"})
    void theAdviceOnSingularMatricesGivesTheDistanceOnTheirRange(String name, int other, double expected) {
        Path file = CASES.resolve("spd/" + name);
        assertThat(Run.of("pairwise", file, "--manifold", "spd", "--skip-invalid")
                        .err())
                .contains("no usable observation");
        List<String> advised = Pattern.compile("spd:(omit|regularize)=\\S+")
                .matcher(Run.of("pairwise", file, "--manifold", "spd").err())
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(advised).hasSize(2);
        assertThat(Run.ok("pairwise", file, "--manifold", advised.get(0)).entry(0, other))
                .isCloseTo(expected, within(5e-4));
        assertThat(Run.ok("pairwise", file, "--manifold", advised.get(1)).entry(0, other))
                .isCloseTo(expected, within(2e-3));
    }

    @Test
    void aTransformIsStoredAndUsedAgain() throws IOException {
        MixtureSet standard = fitted(
                table("population,u,v\na,1000000001,5\na,1000000001,5\nb,1000000005,5\nb,1000000005,5\n"),
                "--manifold",
                "euclidean",
                "--transform",
                "standardize");
        assertThat(mean(standard.get("a"), 0)).containsExactly(-1, 0);
        Path stored = Files.move(folder.resolve("mixtures.json"), folder.resolve("stored.json"));
        assertThat(mean(fitted(table("u,v\n1000000009,6\n"), "--like", stored).get("t"), 0))
                .containsExactly(3, 1);
        assertThat(Run.ok("sample", stored, "-n", 1).out()).containsPattern("a,1.000000001E9,5");
        assertThat(Run.refusal("fit", folder.resolve("t.csv"), "--like", stored, "--transform", "log", "--out", folder))
                .contains("standardize");
        assertThat(Run.ok("pairwise", table("u\n0\n-112.5\n"), "--manifold", "euclidean", "--transform", "asinh:150")
                        .entry(0, 1))
                .isCloseTo(Math.log(2), within(1e-15));
        assertThat(Run.refusal("pairwise", table("u\n1\n0\n"), "--manifold", "euclidean", "--transform", "log"))
                .contains("line 3", "no logarithm", "--skip-invalid");
        assertThat(Run.refusal("pairwise", table("u\n1\n0\n"), "--manifold", "torus", "--transform", "log"))
                .contains("Euclidean");
    }

    @Test
    void otherPeoplesFaultyFilesAreRefusedClearly() {
        assertThat(Run.refusal("pairwise", Run.data("../cases/tps/allo1.tps"), "--manifold", "landmarks"))
                .contains("ID=2", "CURVES=4, but has 3");
        assertThat(Run.refusal("pairwise", Run.data("../cases/arrays/test_tables_v7.mat"), "--manifold", "euclidean"))
                .contains("Tables", "writetable");
    }

    @Test
    void yeastDistancesFollowTheDose() throws IOException {
        Map<String, Double> medians = InputFiles.read(
                        List.of(Run.data("yeast")),
                        ObservationKind.COORDINATES,
                        ReadOptions.defaults().withCoordinates(List.of("FITC-A")))
                .populations()
                .stream()
                .collect(Collectors.toMap(
                        Population::name,
                        each -> Vectors.quantile(
                                each.observations().stream()
                                        .mapToDouble(event -> event.values()[0])
                                        .sorted()
                                        .toArray(),
                                0.5)));
        assertThat(new double[] {medians.get("Yeast_B1_B01"), medians.get("Yeast_C9_C09")})
                .containsExactly(new double[] {2620.2, 113.7}, within(0.051));
        fitted(
                Run.data("yeast"),
                "--manifold",
                "euclidean",
                "--columns",
                "FSC-A,SSC-A,FITC-A",
                "--transform",
                "asinh:150");
        Run.ok("distance", folder.resolve("mixtures.json"), "--out", folder.resolve("d.csv"));
        DistanceMatrix distances = MatrixFile.read(folder.resolve("d.csv"), ReadOptions.defaults());
        Map<String, Double> doses = Files.readAllLines(Run.data("yeast-sheet.csv")).stream()
                .skip(1)
                .map(line -> line.split("\\.fcs,", -1))
                .collect(Collectors.toMap(row -> row[0], row -> Math.log(Double.parseDouble(row[1]))));
        List<double[]> pairs = new ArrayList<>();
        for (int i = 0; i < distances.size(); i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(new double[] {
                    distances.get(i, j),
                    Math.abs(doses.get(distances.names().get(i))
                            - doses.get(distances.names().get(j)))
                });
            }
        }
        assertThat(Vectors.dot(unitRanks(pairs, 0), unitRanks(pairs, 1))).isGreaterThanOrEqualTo(0.8);
    }

    /** Carslaw, Ropkins and Bell (2006) found the change in February 2003. */
    @Test
    void londonsAirChangesWhereItWasPublishedTo() throws IOException {
        Run.ok(
                "analyze",
                Run.data("london-air.csv.gz"),
                "--manifold",
                "euclidean",
                "--period",
                "month",
                "--columns",
                "nox,no2",
                "--transform",
                "log",
                "--skip-invalid",
                "--estimator",
                "gaussian",
                "--out",
                folder);
        assertThat(Run.json(folder.resolve("result.json"))
                        .get("changePoints")
                        .findValuesAsText("name")
                        .subList(0, 2))
                .containsAnyOf("2002-12", "2003-01", "2003-02", "2003-03", "2003-04");
        assertThat(Run.json(folder.resolve("result.json")).at("/course/breaks").findValuesAsText("name"))
                .containsAnyOf("2002-12", "2003-01", "2003-02", "2003-03", "2003-04");
    }

    @Test
    void londonsWindInDegreesIsItsWindInRadians() throws IOException {
        Path degrees = Run.data("london-air.csv.gz");
        String radians;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(degrees))) {
            radians = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .filter(row -> !row[1].equals("NA"))
                    .map(row -> row[0].substring(0, 7) + "," + Double.parseDouble(row[1]) * Math.PI / 180)
                    .collect(Collectors.joining("\n", "population,wd\n", "\n"));
        }
        List<double[]> matrices = Stream.of(
                        fitted(
                                degrees,
                                "--manifold",
                                "torus",
                                "--estimator",
                                "gaussian",
                                "--period",
                                "month",
                                "--columns",
                                "wd",
                                "--angles",
                                "degrees",
                                "--skip-invalid"),
                        fitted(table(radians), "--manifold", "torus", "--estimator", "gaussian"))
                .map(set -> Vectors.join(
                        List.of(Study.of(Settings.like(set)).distances(set).toArray())))
                .toList();
        assertThat(matrices.get(0)).hasSize(90 * 90).containsExactly(matrices.get(1), within(1e-9));
    }

    /** Returns the mid-ranks of a column, centred and at unit length. */
    private static double[] unitRanks(List<double[]> rows, int column) {
        return Vectors.unit(rows.stream()
                .mapToDouble(row -> rows.stream()
                        .mapToDouble(other -> Math.signum(row[column] - other[column]))
                        .sum())
                .toArray());
    }
}
