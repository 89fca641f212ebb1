package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.study.compare.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes in space, open curves, sizes, subspaces and compositions, through whole commands. */
class MoreGeometriesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "landmarks:count=5,dim=3",
                "curve:dim=3,segments=8,size=1",
                "contour:segments=8,size=1",
                "grassmann:n=4,p=2",
                "axes:dim=2",
                "simplex:parts=4"
            })
    void everyCommandWorks(String spec) throws IOException {
        Manifold manifold = Plugins.installed().manifold(spec);
        Trivialization frame = Plugins.installed().frame(manifold);
        Chart origin = Chart.of(frame, manifold.origin());
        int d = frame.rank();
        MixtureSet series = MixtureSet.of(
                List.of("0", "1", "2", "3"),
                IntStream.range(0, 4)
                        .mapToObj(t -> GaussianMixture.of(
                                frame,
                                Gaussian.of(
                                        origin.point(Vectors.scaled(Vectors.axis(d, 1), 0.1 + 0.1 * t)),
                                        Covariance.spherical(d, 0.002 / d))))
                        .toList());
        Path truth = folder.resolve("truth.json");
        Path points = folder.resolve("points.csv");
        Path fitted = folder.resolve("mixtures.json");
        OutputFiles.write(truth, MixturesFile.content(series));
        Run.ok("sample", truth, "-n", 12, "--out", points);
        Run.ok("analyze", points, "--manifold", spec, "--estimator", "shared:k=2", "--out", folder);
        assertThat(folder.resolve("report.html")).content().contains("\"shapes\":");
        Run.ok("fit", points, "--like", fitted, "--out", folder.resolve("again"));
        Run distances = Run.ok("distance", fitted, folder.resolve("again/mixtures.json"));
        assertThat(distances.entry(0, 4)).isCloseTo(0, within(1e-9));
        assertThat(distances.entry(0, 3)).isGreaterThan(1.5 * distances.entry(0, 1));
        assertThat(Run.ok("pairwise", points, "--manifold", spec).out().lines()).hasSize(49);
        assertThat(Run.ok("test", points, "--manifold", spec, "--populations", "0,3", "--permutations", 39)
                        .json()
                        .get("pValue")
                        .asDouble())
                .isLessThan(0.05);
        assertThat(Run.ok("plan", truth, "--from", 0, "--to", 3)
                        .json()
                        .get("distance")
                        .asDouble())
                .isCloseTo(0.3, within(1e-9));
        Run.ok("interpolate", truth, "--from", 0, "--to", 3, "--at", 0.5, "--out", folder.resolve("half.json"));
        Run.ok("barycenter", truth, "--out", folder.resolve("centre.json"));
        assertThat(Run.ok("distance", folder.resolve("half.json"), folder.resolve("centre.json"))
                        .entry(0, 1))
                .isCloseTo(0, within(1e-6));
        assertThat(Run.ok("regress", truth).json().get("rSquared").asDouble()).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"landmarks-3d", "landmarks-sized", "curve", "grassmann", "axes", "simplex"})
    void eachHasAScenarioWhoseClustersAreFound(String name) {
        Scenario scenario = Scenario.builtIn(name);
        Sample sample = scenario.draw(90, 1).training();
        int[] found = Plugins.installed()
                .estimator("kmeans:k=3")
                .fit(sample, scenario.truth().frame(), 0)
                .labels();
        int[] truth = sample.labels().orElseThrow();
        assertThat(IntStream.range(0, found.length)
                        .map(i -> 3 * truth[i] + found[i])
                        .distinct())
                .hasSize(3);
    }

    /** The values are those of R's shapes 1.2.7. Its full Procrustes means are not quite the Fréchet means. */
    @Test
    void macaquesAndHandsAgreeWithR() throws IOException {
        Path macaques = Run.data("macaques.csv");
        assertThat(Run.ok("pairwise", macaques, "--manifold", "landmarks:dim=3").entry(0, 1))
                .isCloseTo(0.121864751888, within(1e-9));
        assertThat(Run.ok("pairwise", Run.data("hands.txt"), "--manifold", "landmarks:dim=3")
                        .entry(0, 52))
                .isCloseTo(0.269999112902, within(1e-9));
        assertThat(Run.ok("pairwise", Run.data("hands.txt"), "--manifold", "landmarks")
                        .err())
                .contains("22 in space");
        assertThat(Run.ok(
                                "fit",
                                macaques,
                                "--manifold",
                                "landmarks:dim=3",
                                "--population-column",
                                "sex",
                                "--estimator",
                                "gaussian",
                                "--out",
                                folder)
                        .err())
                .doesNotContain("mirror");
        assertThat(Math.sqrt(Run.ok("plan", folder.resolve("mixtures.json"), "--from", "m", "--to", "f")
                        .json()
                        .findValue("meanCost")
                        .asDouble()))
                .isCloseTo(0.0535376, withinPercentage(1));
    }

    @Test
    void aMirroredSpecimenIsNamed() throws IOException {
        String rows = IntStream.range(0, 6)
                .mapToObj(i -> "s" + i + ",0,0,0,3,0,0,0,2." + i + ",0,0,0," + (i == 4 ? "-1" : "1") + ",1,1,"
                        + (i == 4 ? "-2" : "2"))
                .collect(Collectors.joining("\n"));
        Path file =
                Files.writeString(folder.resolve("t.csv"), "id,x1,y1,z1,x2,y2,z2,x3,y3,z3,x4,y4,z4,x5,y5,z5\n" + rows);
        assertThat(Run.ok("pairwise", file, "--manifold", "landmarks:dim=3").err())
                .contains("id 's4'", "mirror image")
                .doesNotContain("the same holds for");
    }

    @Test
    void olivesAreClassedBetterThanByChance() throws IOException {
        Run.ok("pairwise", Run.data("olives.csv.gz"), "--manifold", "curve", "--out", folder.resolve("d.csv"));
        assertThat(Run.ok(
                                "classify",
                                folder.resolve("d.csv"),
                                "--sheet",
                                Run.data("olives-sheet.csv"),
                                "--class",
                                "variety",
                                "--hold-out",
                                "stone")
                        .json()
                        .get("pValue")
                        .asDouble())
                .isLessThan(0.01);
    }
}
