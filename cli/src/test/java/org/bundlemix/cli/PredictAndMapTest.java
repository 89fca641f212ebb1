package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictAndMapTest {
    private static final Plugins PLUGINS = Plugins.installed();

    @TempDir
    Path folder;

    private Path twoOnALine() throws IOException {
        return Files.writeString(folder.resolve("line.json"), """
                {"format": "bundlemix-mixtures", "version": 1, "manifold": "euclidean:dim=1", "mixtures": [
                 {"name": "a", "components": [{"weight": 1, "mean": [0], "covariance": [[1]]}]},
                 {"name": "b", "components": [{"weight": 0.5, "mean": [-10], "covariance": [[4]]}, {"weight": 0.5, "mean": [30], "covariance": [[4]]}]},
                 {"name": "point", "components": [{"weight": 1, "mean": [0], "covariance": [[0]]}]}]}""");
    }

    private static double[] column(Run run, int column) {
        return run.out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }

    @Test
    void onALineTheDensityAndTheMapAreTheFormulas() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "id,height\np,-10\nq,10\n");
        Run predicted = Run.ok("predict", input, "--mixtures", twoOnALine(), "--name", "b");
        assertThat(predicted.out())
                .startsWith("population,id,component,probability0,probability1,logDensity\nin,p,0,1,");
        assertThat(column(predicted, 4)).containsExactly(new double[] {0, 0.5}, within(1e-12));
        assertThat(column(predicted, 5)[0]).isCloseTo(Math.log(0.5 / Math.sqrt(8 * Math.PI)), within(1e-12));
        Run mapped = Run.ok("map", input, "--mixtures", twoOnALine(), "--from", "a", "--to", "b");
        assertThat(mapped.out()).startsWith("population,id,height\n");
        assertThat(column(mapped, 2)).containsExactly(new double[] {-10, 30}, within(1e-12));
        assertThat(column(Run.ok("map", input, "--mixtures", twoOnALine(), "--from", "a", "--to", "b", "--random"), 2)[
                        0])
                .isIn(-30.0, 10.0);
    }

    @Test
    void whatCannotBeDoneIsRefused() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "u,v\n1,2\n3,5\n4,4\n");
        assertThat(Run.refusal("predict", input, "--mixtures", twoOnALine())).contains("3 mixtures", "--name");
        assertThat(Run.refusal("predict", input, "--mixtures", twoOnALine(), "--name", "point"))
                .contains("no density", "shrinkage=oas");
        assertThat(Run.refusal("predict", input, "--mixtures", twoOnALine(), "--name", "a"))
                .contains("line 2", "it has 2 values");
        assertThat(Run.refusal("predict", input, "--mixtures", twoOnALine(), "--out", folder.resolve("line.json")))
                .contains("an input of this run");
        Run.ok("fit", input, "--manifold", "euclidean", "--estimator", "gaussian", "--out", folder.resolve("fit"));
        assertThat(Run.refusal("predict", input, "--mixtures", folder.resolve("fit/mixtures.json"), "--columns", "v,u"))
                .contains("'v' is coordinate 1 here");
    }

    /** The map of a mixture to itself returns each observation as it was written: to rounding, or for a shape that is resampled, to 3% of its size. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            euclidean:transform=log | 1 2 3 | 1e-9
            sphere | 0.6 0 0.8 | 1e-9
            axes | -0.6 0 -0.8 | 1e-9
            torus | 2 1 | 1e-9
            simplex | 10 30 60 | 1e-9
            spd | 2 0.3 1 | 1e-9
            so3 | -0.5 0.5 0.5 0.5 | 1e-9
            so3:scalar=last | 0 0.6 0 0.8 | 1e-9
            se2 | 3 4 1 | 1e-9
            se3 | 1 2 3 0.5 0.5 -0.5 0.5 | 1e-9
            grassmann:n=3,p=1 | 0.6 0 -0.8 | 1e-9
            product:factors=sphere(dim=1)+simplex(parts=2) | 0.6 0.8 30 70 | 1e-9
            triangle | 5 5 8 6 6 9 | 1e-9
            landmarks:size=1 | 5 5 8 6 9 9 4 8 | 1e-9
            landmarks:dim=3 | 5 5 1 8 6 2 9 9 0 4 8 5 | 1e-9
            contour | 10 0 11 3 14 4 18 3 19 0 17 -2 13 -3 | 0.03
            curve:reversal=yes | 10 0 11 3 14 4 18 3 19 0 | 0.03
            curve:rotation=fixed,size=1 | 10 0 11 3 14 4 18 3 19 0 | 0.03
            """)
    void theMapKeepsEachFormOfInput(String spec, String example, double tolerance) throws IOException {
        double[] values = Parsing.numbers(example, ' ');
        ObservationShape shape = PLUGINS.observationShape(spec);
        Manifold manifold = PLUGINS.manifold(spec, values.length);
        RandomGenerator random = Randoms.stream(0, 0);
        Chart chart = Chart.of(
                PLUGINS.frame(manifold.defaultFrame(), manifold, () -> manifold.toPoint(values)),
                manifold.toPoint(values));
        List<double[]> rows = new ArrayList<>(List.of(values));
        while (rows.size() < 12) {
            rows.add(manifold.toObservationLike(
                    chart.point(Vectors.scaled(
                            Randoms.normal(manifold.dimension(), random), 0.05 / Math.sqrt(manifold.dimension()))),
                    values));
        }
        Path input = Files.writeString(
                folder.resolve("in.csv"),
                PopulationTables.observations(List.of(Population.ofValues("a", rows)), shape)
                        .text());
        Run.ok(
                "fit",
                input,
                "--manifold",
                spec,
                "--estimator",
                "gaussian:shrinkage=oas",
                "--out",
                folder.resolve("fit"));
        Path mixtures = folder.resolve("fit/mixtures.json");
        Run.ok("map", input, "--mixtures", mixtures, "--from", "a", "--to", "a", "--out", folder.resolve("out.csv"));
        double[] image = InputFiles.read(
                        List.of(folder.resolve("out.csv")),
                        shape,
                        ReadOptions.defaults().withWarnings(any -> {}))
                .populations()
                .get(0)
                .values()
                .get(0);
        assertThat(image).containsExactly(values, within(10 * tolerance));
        assertThat(column(Run.ok("predict", input, "--mixtures", mixtures), 3))
                .hasSize(12)
                .containsOnly(1);
    }
}
