package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Observation;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.study.demo.ParticleWells;
import org.bundlemix.study.demo.TwoExamples;
import org.junit.jupiter.api.Test;

class QuestionsTest {
    private static final Settings PLANE = Settings.of("euclidean")
            .withEstimator("gaussian")
            .withThreads(1)
            .withChangePoints(EDivisive.defaults().withPermutations(99));

    private static Population cloud(String name, int size, double spread, long seed) {
        return Population.ofRows(
                name, Vectors.scaled(Randoms.normal(2 * size, Randoms.stream(seed, name.hashCode())), spread), 2);
    }

    /** Dishes of 20 observations, which differ from each other as much as their observations do. */
    private static Population dishes(String name, int count, double shift, long seed) {
        RandomGenerator random = Randoms.stream(seed, name.hashCode());
        List<Observation> observations = new ArrayList<>();
        for (int dish = 0; dish < count; dish++) {
            double own = shift + random.nextGaussian();
            for (int i = 0; i < 20; i++) {
                observations.add(Observation.of("", own + random.nextGaussian(), random.nextGaussian())
                        .withUnit(name + dish));
            }
        }
        return Population.of(name, observations);
    }

    private static long rejections(int dishesOfOther, double shift) {
        Study study = Study.of(PLANE);
        return IntStream.range(0, 100)
                .filter(seed -> study.analyze(List.of(
                                        dishes("control", 5, 0, seed), dishes("drug", dishesOfOther, shift, seed)))
                                .differences()
                                .orElseThrow()
                                .overall()
                                .pValue()
                        <= 0.05)
                .count();
    }

    @Test
    void dishesThatDifferAreNoDifferenceBetweenTheirPopulations() {
        assertThat(rejections(5, 0)).isLessThanOrEqualTo(10);
        assertThat(rejections(20, 0)).isLessThanOrEqualTo(10);
        assertThat(rejections(5, 3)).isGreaterThan(80);
    }

    @Test
    void theHeadlinesTestIsBlindToWhatTheMetricIsBlindTo() {
        List<Population> populations = List.of(cloud("narrow", 150, 1, 0), cloud("wide", 150, 3, 0));
        MixtureMetric ofMeans = MixtureMetric.named(
                "means",
                (mixtures, progress) -> mixtures.get(0)
                        .manifold()
                        .distances(mixtures.stream()
                                .map(mixture -> mixture.components().get(0).mean())
                                .toList()));
        assertThat(Study.of(PLANE)
                        .analyze(populations)
                        .differences()
                        .orElseThrow()
                        .overall()
                        .pValue())
                .isEqualTo(0.01);
        Differences found = Study.of(PLANE.withMetric(ofMeans))
                .analyze(populations)
                .differences()
                .orElseThrow();
        assertThat(found.metric()).isEqualTo("means");
        assertThat(found.overall().pValue()).isGreaterThan(0.05);
        assertThat(Study.of(PLANE.withMetric(ofMeans))
                        .analyze(List.of(dishes("a", 8, 0, 0), dishes("b", 8, 4, 0)))
                        .differences()
                        .orElseThrow()
                        .overall()
                        .pValue())
                .isEqualTo(0.01);
    }

    @Test
    void theQuestionOverridesTheNames() {
        List<Population> lines = IntStream.rangeClosed(1, 3)
                .mapToObj(p -> cloud("line" + p, 60, p * p, 0))
                .toList();
        assertThat(Study.of(PLANE).analyze(lines).question()).isEqualTo(Question.Kind.SERIES);
        Analysis groups = Study.of(PLANE.withQuestion(Question.Kind.GROUPS)).analyze(lines);
        assertThat(groups.differences().orElseThrow().pairs())
                .hasSize(3)
                .allMatch(pair -> pair.adjustedPValue() <= 0.05);
        assertThat(groups.warnings()).noneMatch(warning -> warning.contains("change point"));
        List<Population> words = Stream.of("a b c d e f g h i j k l".split(" "))
                .map(name -> cloud(name, 60, name.compareTo("g") < 0 ? 1 : 3, 0))
                .toList();
        assertThat(Study.of(PLANE.withQuestion(Question.Kind.SERIES))
                        .analyze(words)
                        .isSeries())
                .isTrue();
        Anova design = Anova.of(Sheet.of("s", List.of("a")).withFactor("g", List.of("x")), "g");
        assertThatThrownBy(() -> Study.of(PLANE.withDesign(design).withQuestion(Question.Kind.SERIES)))
                .hasMessageContaining("cannot be combined with");
    }

    /** It learns two components, and then fits each population by itself, with the heavier cluster first. */
    private record HeavierFirst() implements JointEstimator {
        @Override
        public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
            return PooledModel.of(
                    KMeans.of(2).fit(Sample.pool(samples), frame, seed).mixture());
        }

        @Override
        public Estimator given(PooledModel model) {
            return (sample, frame, seed) -> {
                int[] sides = sample.points().stream()
                        .mapToInt(point -> point[0] > 5 ? 1 : 0)
                        .toArray();
                int heavier = 2 * Arrays.stream(sides).sum() > sides.length ? 1 : 0;
                return Clusters.of(
                                sample,
                                Arrays.stream(sides)
                                        .map(side -> side == heavier ? 0 : 1)
                                        .toArray())
                        .fit(frame, Diagnostics.EXACT);
            };
        }
    }

    @Test
    void sharesAreNotComparedWhereComponentsOnlyAgreeInNumber() {
        List<Population> populations = IntStream.range(0, 12)
                .mapToObj(p -> Population.ofRows(
                        "" + p,
                        IntStream.range(0, 50)
                                .mapToDouble(i -> (i < (p < 6 ? 10 : 40) ? 10 : 0)
                                        + Randoms.stream(p, i).nextGaussian())
                                .toArray(),
                        1))
                .toList();
        Analysis analysis = Study.of(PLANE.withEstimator(new HeavierFirst())).analyze(populations);
        assertThat(analysis.segmentation().boundaries()).containsExactly(6);
        assertThat(analysis.shareChanges()).isEmpty();
        assertThat(analysis.warnings()).anyMatch(warning -> warning.contains("component weights are not compared"));
    }

    @Test
    void aPluginsFailureOnADrawIsReportedWithItsCauseAndItsLine() {
        Estimator careless = (sample, frame, seed) -> {
            sample.points().get(59)[0]++;
            return KMeans.of(1).fit(sample, frame, seed);
        };
        assertThat(Study.of(PLANE.withEstimator(careless))
                        .analyze(List.of(cloud("1", 60, 1, 0), cloud("2", 60, 2, 0)))
                        .warnings())
                .anySatisfy(warning -> assertThat(warning)
                        .contains("IndexOutOfBoundsException", "QuestionsTest.java:", "population '1'"));
    }

    @Test
    void aDesignFindsTheDrugAndNotThePlate() {
        ParticleWells wells = ParticleWells.generate(0);
        GroupFindings found = Study.of(Settings.of("contour:segments=12")
                        .withDesign(Anova.of(wells.sheet(), "plate+treatment").withPermutations(199)))
                .analyze(wells.populations())
                .groups()
                .orElseThrow();
        assertThat(found.table().terms())
                .extracting(term -> term.pValue() <= 0.05)
                .containsExactly(false, true);
        assertThat(found.baselines()).extracting(GroupFindings.Baseline::name).containsExactly("means", "energy");
    }

    @Test
    void thePapersExamplesAreEstimatedFromTheirSamples() {
        assertThat(TwoExamples.run(Settings.of("sphere:dim=2")).estimates())
                .hasSize(4)
                .allSatisfy(estimate -> assertThat(estimate.fitted()).isCloseTo(estimate.exact(), within(0.05)));
    }

    @Test
    void pairwiseDistancesAreNamedByPathsIfIdsRepeat() {
        DistanceMatrix distances = Study.of(PLANE)
                .pairwise(List.of(
                        Population.ofRows("a", new double[] {0, 3}, 1), Population.ofRows("b", new double[] {7}, 1)));
        assertThat(distances.names()).containsExactly("a/0", "a/1", "b/0");
        assertThat(distances.row(2)).containsExactly(7, 4, 0);
    }
}
