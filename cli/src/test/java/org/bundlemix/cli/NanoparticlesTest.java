package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Labels;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.report.Report;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.PopulationSummary;
import org.bundlemix.study.Prepared;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's video. */
class NanoparticlesTest {
    private static List<Population> frames = List.of();
    private static Analysis analysis;

    private static List<Population> frames() {
        if (frames.isEmpty()) {
            frames = InputFiles.read(
                            List.of(Run.data("nanoparticles.csv")), ObservationKind.OUTLINE, ReadOptions.defaults())
                    .populations();
        }
        return frames;
    }

    private static Analysis analysis() {
        analysis = analysis == null ? analyze(frames(), "kmodes") : analysis;
        return analysis;
    }

    private static Analysis analyze(List<Population> populations, String estimator) {
        return Study.of(Settings.of("contour")
                        .withEstimator(estimator)
                        .withChangePoints(EDivisive.defaults().withSignificance(0.0125)))
                .analyze(populations);
    }

    @Test
    void clustersResembleThePublishedOnesAndTheSeriesChanges() {
        List<PopulationSummary> summaries = analysis().summaries();
        assertThat(summaries).hasSize(62);
        assertThat(analysis().segmentation().changePoints().get(0).pValue()).isEqualTo(0.002);
        assertThat(Vectors.quantile(
                        summaries.stream()
                                .mapToDouble(PopulationSummary::components)
                                .sorted()
                                .toArray(),
                        0.5))
                .isBetween(2.0, 5.0);
        assertThat(summaries.stream().mapToInt(PopulationSummary::outliers).sum() / 6038.0)
                .isBetween(0.05, 0.30);
        Fitted fitted = analysis().fitted().orElseThrow();
        assertThat(IntStream.range(0, 62)
                        .mapToDouble(p -> Labels.adjustedRandIndex(
                                fitted.fits().get(p).labels(),
                                fitted.prepared().samples().get(p).labels().orElseThrow()))
                        .average()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(0.28);
    }

    @Test
    void theReportIsSmallAndOpensCleanly(@TempDir Path folder) throws Exception {
        Path report = folder.resolve("report.html");
        OutputFiles.write(report, Report.of(analysis()));
        assertThat(Files.size(report)).isLessThan(10_000_000);
        assertThat(ReportTest.opened(report, "nanoparticles"))
                .contains("outlines picture plan", "saved true")
                .doesNotContain("BROKEN");
    }

    @Test
    void thePublishedLabelsGiveThePapersWeights() {
        MixtureSet mixtures = Study.of(Settings.of("contour").withEstimator("labels"))
                .fit(frames())
                .mixtures();
        assertThat(Vectors.maxAbs(mixtures.get("2").weights())).isCloseTo(0.608, within(5e-4));
        assertThat(Vectors.maxAbs(mixtures.get("36").weights())).isCloseTo(0.673, within(5e-4));
    }

    @Test
    void contoursDealtAtRandomDoNotChange() {
        Prepared video = analysis().fitted().orElseThrow().prepared();
        Sample pool = Sample.pool(video.samples());
        Iterator<Integer> order = Arrays.stream(Randoms.permutation(pool.size(), new SplittableRandom(1)))
                .iterator();
        List<Sample> dealt = video.samples().stream()
                .map(frame -> pool.select(
                        IntStream.generate(order::next).limit(frame.size()).toArray()))
                .toList();
        assertThat(Study.of(Settings.of("contour").withEstimator("shared"))
                        .findChanges(dealt, video.frame())
                        .segmentation()
                        .boundaries())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kmodes", "shared"})
    void poseAndOrderChangeNothing(String estimator) {
        Analysis still = estimator.equals("kmodes") ? analysis() : analyze(frames(), estimator);
        SplittableRandom random = new SplittableRandom(8);
        Analysis moved = analyze(
                frames().stream()
                        .map(frame -> Population.ofValues(
                                frame.name(),
                                Indices.select(frame.observations(), Randoms.permutation(frame.size(), random)).stream()
                                        .map(observation -> reposed(observation.values(), random))
                                        .toList()))
                        .toList(),
                estimator);
        DistanceMatrix before = still.distances();
        double[] changes = IntStream.range(0, 62)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i)
                        .mapToDouble(j -> Math.abs(moved.distances().get(i, j) / before.get(i, j) - 1)))
                .sorted()
                .toArray();
        assertThat(Vectors.quantile(changes, 0.5)).isLessThan(1e-3);
        assertThat(moved.segmentation().boundaries())
                .isNotEmpty()
                .isEqualTo(still.segmentation().boundaries());
    }

    @Test
    void elasticDistancesAgreeWithASlowSearch() throws IOException {
        DistanceMatrix ours = Study.of(Settings.of("contour")).pairwise(List.of(frames().get(37)));
        List<double[]> rows = Files.readAllLines(Run.ROOT.resolve("reference/contour-distances.csv")).stream()
                .skip(1)
                .map(line -> Parsing.numbers(line, ','))
                .toList();
        double[] found = rows.stream()
                .mapToDouble(row -> ours.get((int) row[0], (int) row[1]))
                .toArray();
        double[] expected = rows.stream().mapToDouble(row -> row[2]).toArray();
        assertThat(IntStream.range(0, found.length)
                        .mapToDouble(i -> Math.abs(found[i] / expected[i] - 1))
                        .average()
                        .orElseThrow())
                .isLessThan(0.03);
        assertThat(Vectors.dot(standardised(found), standardised(expected))).isGreaterThanOrEqualTo(0.98);
    }

    private static double[] standardised(double[] values) {
        return Vectors.unit(
                Vectors.sum(values, -Vectors.total(values) / values.length, Vectors.filled(values.length, 1)));
    }

    private static double[] reposed(double[] outline, SplittableRandom random) {
        int count = outline.length / 2;
        int start = random.nextInt(count);
        int direction = random.nextBoolean() ? 1 : -1;
        double[] map = Vectors.scaled(Randoms.normal(4, random), 5);
        double[] moved = new double[outline.length];
        for (int i = 0; i < count; i++) {
            int j = 2 * Math.floorMod(start + direction * i, count);
            moved[2 * i] = map[0] * outline[j] - map[1] * outline[j + 1] + 100 * map[2];
            moved[2 * i + 1] = map[1] * outline[j] + map[0] * outline[j + 1] + 100 * map[3];
        }
        return moved;
    }
}
