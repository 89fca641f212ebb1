package org.bundlemix.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.report.ResultFiles;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/** Inputs, and the comparison with the local run. */
final class Examples {
    static final Path ROOT = Path.of(System.getProperty("bundlemix.root", ".."));

    static final int SIZE = 200;

    private Examples() {}

    static Path video() {
        return data("nanoparticles.csv");
    }

    static Path data(String name) {
        Path file = ROOT.resolve("../shared/data").resolve(name).normalize();
        assumeTrue(Files.exists(file), name + " is other people's data and is not in ../shared/data");
        return file;
    }

    static Path hyperbolicJar() {
        Path jar = ROOT.resolve("examples/hyperbolic-plugin/target/hyperbolic.jar");
        assumeTrue(Files.exists(jar), "examples/hyperbolic-plugin has not been built");
        return jar;
    }

    /** Writes 11 populations, whose names are not in their order, of two drifting clusters. */
    static Path series(Manifold manifold, Path folder) {
        return series(manifold, folder, t -> 0.05 * t);
    }

    /** Writes them with the clusters of population t moved so far. */
    static Path series(Manifold manifold, Path folder, IntToDoubleFunction moved) {
        Trivialization frame = Trivialization.parallel(manifold, manifold.origin());
        Chart origin = Chart.of(frame, manifold.origin());
        List<Population> populations = IntStream.range(0, 11)
                .mapToObj(t -> Population.ofSample(
                        "well " + 7 * t % 11,
                        GaussianMixture.of(
                                        frame,
                                        new double[] {1, 2},
                                        Stream.of(-0.5, 0.5)
                                                .map(x -> Gaussian.of(
                                                        origin.point(new double[] {x, moved.applyAsDouble(t)}),
                                                        Covariance.spherical(2, 0.01)))
                                                .toList())
                                .sample(SIZE, t)))
                .toList();
        OutputFiles.write(
                folder.resolve("series.csv"), PopulationTables.observations(populations, ObservationKind.COORDINATES));
        return folder.resolve("series.csv");
    }

    static Analysis local(Path input, Settings settings, Plugins plugins) {
        return Study.of(settings, binder -> binder.bind(Plugins.class).toInstance(plugins))
                .analyze(InputFiles.read(
                                List.of(input), plugins.observationKind(settings.manifold()), ReadOptions.defaults())
                        .populations());
    }

    static void assertAgree(Analysis local, DistanceMatrix distances, String labels) {
        assertThat(distances.names()).isEqualTo(local.distances().names());
        assertThat(Vectors.join(List.of(distances.toArray())))
                .containsExactly(Vectors.join(List.of(local.distances().toArray())), within(1e-9));
        assertThat(labels)
                .isEqualTo(ResultFiles.of(local.fitted().orElseThrow())
                        .get("labels.csv")
                        .text());
    }
}
