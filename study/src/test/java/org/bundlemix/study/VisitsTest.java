package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.SharedComponents;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.demo.ParticleWells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Populations give one result, whether they are held, visited or on a cluster. */
class VisitsTest {
    /** Populations that are not held, as those in large files are not. */
    private record Unheld(List<Population> all) implements Populations {
        @Override
        public List<String> names() {
            return all.stream().map(Population::name).toList();
        }

        @Override
        public <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results) {
            Populations.of(all).visit(indices, task, results);
        }
    }

    /** Ten populations of growing size. The fourth has an observation that cannot be used. */
    private static List<Population> series(String spec) {
        Plugins plugins = Plugins.installed();
        Trivialization frame = plugins.frame(plugins.manifold(spec));
        Chart chart = Chart.of(frame, frame.manifold().origin());
        int d = frame.rank();
        List<Gaussian> components = Stream.of(-0.2, 0.2)
                .map(x ->
                        Gaussian.of(chart.point(Vectors.scaled(Vectors.axis(d, 0), x)), Covariance.spherical(d, 0.002)))
                .toList();
        return IntStream.range(0, 10)
                .mapToObj(p -> {
                    List<Observation> own = new ArrayList<>(Population.ofSample(
                                    "",
                                    GaussianMixture.of(frame, new double[] {1, p < 5 ? 1 : 6}, components)
                                            .sample(40 + p, p))
                            .observations());
                    if (p == 3) {
                        own.add(
                                2,
                                Observation.of("bad", Vectors.filled(own.get(0).values().length, Double.NaN)));
                    }
                    return Population.of("day" + p, own);
                })
                .toList();
    }

    static Stream<Arguments> studies() {
        ParticleWells wells = ParticleWells.generate(0);
        return Stream.of(
                Arguments.of(
                        Settings.of("sphere")
                                .withEstimator("kmeans:k=2")
                                .withResamples(20)
                                .withGroundCost("w2:cap=auto"),
                        series("sphere:dim=2")),
                Arguments.of(
                        Settings.of("euclidean")
                                .withTransform("standardize")
                                .withEstimator("shared")
                                .withQuestion(Question.Kind.GROUPS),
                        series("euclidean:dim=3")),
                Arguments.of(Settings.of("landmarks").withEstimator("shared:k=2"), series("landmarks:count=5")),
                Arguments.of(
                        Settings.of("contour:segments=10")
                                .withDesign(Anova.of(wells.sheet(), "treatment").withPermutations(99)),
                        wells.populations().subList(0, 6)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("studies")
    void theAnalysisIsTheSameWhereverThePopulationsAre(Settings settings, List<Population> populations) {
        Study study = Study.of(settings.withSkipInvalid(true));
        Analysis held = study.analyze(populations);
        for (Populations elsewhere : List.of(new Unheld(populations), new Shipped(populations))) {
            Analysis found = study.analyze(elsewhere);
            assertThat(findings(found)).isEqualTo(findings(held));
            Fitted fitted = found.fitted().orElseThrow();
            assertThat(fitted.prepared().samples().get(3).points())
                    .containsExactlyElementsOf(held.fitted()
                            .orElseThrow()
                            .prepared()
                            .samples()
                            .get(3)
                            .points());
            assertThat(fitted.excerpt(3).map(Excerpt::labels))
                    .isEqualTo(held.fitted()
                            .orElseThrow()
                            .excerpt(3)
                            .map(Excerpt::labels)
                            .filter(labels -> elsewhere instanceof Unheld));
        }
    }

    private static List<?> findings(Analysis analysis) {
        return List.of(
                analysis.mixtures().mixtures(),
                analysis.series(),
                analysis.shareChanges(),
                analysis.differences(),
                analysis.noise(),
                analysis.summaries(),
                analysis.skipped(),
                analysis.warnings(),
                analysis.options(),
                analysis.groups().map(groups -> List.of(groups.table(), groups.shares(), groups.baselines())),
                analysis.fitted().orElseThrow().labellings().stream()
                        .map(each -> each.ids() + Arrays.toString(each.labels()))
                        .toList());
    }

    @Test
    void labelsThatPassTheRoomInMemoryComeBackFromTheDiskAndNoneAreKeptIfDeclined() {
        List<Population> large = IntStream.range(0, 3)
                .mapToObj(p -> Population.ofRows(
                        "p" + p,
                        IntStream.range(0, 400_000)
                                .mapToDouble(i -> i % (p + 2) == 0 ? 10 : 0)
                                .toArray(),
                        1))
                .toList();
        Estimator bySize = (sample, frame, seed) -> Fit.of(
                GaussianMixture.of(
                        frame,
                        new double[] {1, 1},
                        Collections.nCopies(2, Gaussian.of(new double[1], Covariance.spherical(1, 1)))),
                sample.pointsOneByOne().stream()
                        .mapToInt(point -> point[0] > 5 ? 1 : 0)
                        .toArray(),
                Diagnostics.EXACT);
        Settings settings = Settings.of("euclidean").withEstimator(bySize);
        assertThat(Study.of(settings).fit(new Unheld(large)).fits().stream()
                        .map(fit -> Arrays.stream(fit.labels()).sum()))
                .containsExactly(200_000, 133_334, 100_000);
        Fitted declined = Study.of(settings.withLabels(false)).fit(new Unheld(large.subList(2, 3)));
        assertThat(declined.labellings()).isEmpty();
        assertThat(Arrays.stream(declined.fits().get(0).labels()).sum()).isEqualTo(100_000);
    }

    @Test
    @SuppressWarnings("deprecation")
    void theStepsOfTheOlderClusterRunStillGiveTheLocalResult() {
        List<Population> populations = series("sphere:dim=2");
        Settings settings =
                Settings.of("sphere").withEstimator(SharedComponents.of(2)).withSkipInvalid(true);
        Study study = Study.of(settings);
        RemotePopulations remote = new RemotePopulations() {
            @Override
            public List<String> names() {
                return populations.stream().map(Population::name).toList();
            }

            @Override
            public <T extends Serializable> List<T> collect(RemotePopulations.Task<T> task) {
                return IntStream.range(0, populations.size())
                        .mapToObj(p -> Shipped.copyOf(Shipped.copyOf(task).run(study, p, populations.get(p))))
                        .toList();
            }
        };
        Fitted fitted = Study.of(Settings.like(study.settle(remote)).withSkipInvalid(true))
                .fit(populations);
        Analysis local = study.analyze(populations);
        Analysis concluded = study.conclude(
                remote, fitted.mixtures(), fitted.summaries(), fitted.prepared().skipped(), List.of());
        assertThat(List.of(concluded.series(), concluded.noise(), concluded.warnings()))
                .isEqualTo(List.of(local.series(), local.noise(), local.warnings()));
        Analysis bare = study.conclude(local.mixtures(), local.summaries(), local.distances(), List.of(), List.of());
        assertThat(bare.segmentation().boundaries()).containsExactly(5);
        assertThat(bare.warnings()).anyMatch(warning -> warning.contains("cannot be fitted again"));
        assertThatThrownBy(() -> bare.compared().visit("Counting", VisitedPopulation::index))
                .hasMessageContaining("only their mixtures");
    }
}
