package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.groups.ProfileFindings;
import org.bundlemix.transport.GroundCost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilesTest {
    private static final List<String> NAMES =
            IntStream.range(0, 12).mapToObj(p -> "p" + p).toList();
    private static final Anova DESIGN = Anova.of(
                    Sheet.of("sheet", NAMES)
                            .withFactor(
                                    "group",
                                    NAMES.stream()
                                            .map(name -> NAMES.indexOf(name) < 6 ? "a" : "b")
                                            .toList()),
                    "group")
            .withPermutations(199);

    private static List<Population> clouds(IntUnaryOperator size, double shift) {
        return IntStream.range(0, 12)
                .mapToObj(p -> {
                    RandomGenerator random = Randoms.stream(p, 0);
                    return Population.of(
                            NAMES.get(p),
                            IntStream.range(0, size.applyAsInt(p))
                                    .mapToObj(i -> Observation.of(
                                                    "" + i,
                                                    random.nextGaussian(),
                                                    (p < 6 ? 0 : shift) + random.nextGaussian())
                                            .withLabel(i % 2)
                                            .withUnit("dish " + i % 5))
                                    .toList());
                })
                .toList();
    }

    private static TermFinding term(Analysis analysis) {
        return analysis.findings().orElseThrow().terms().get(0);
    }

    private static List<String> warningsOnCounts(IntUnaryOperator depth) {
        return Study.of(Settings.of("simplex").withEstimator("gaussian").withDesign(DESIGN))
                .analyze(IntStream.range(0, 12)
                        .mapToObj(p -> Population.ofRows(
                                NAMES.get(p),
                                Randoms.stream(p, 0)
                                        .ints(30, depth.applyAsInt(p), 2 * depth.applyAsInt(p))
                                        .asDoubleStream()
                                        .toArray(),
                                3))
                        .toList())
                .warnings();
    }

    @Test
    void populationsOfCountsWhoseDepthGoesWithATermAreWarnedOf() {
        assertThat(warningsOnCounts(p -> p < 6 ? 10 : 500)).anyMatch(warning -> warning.contains("total counts"));
        assertThat(warningsOnCounts(p -> p % 2 == 0 ? 10 : 500)).noneMatch(warning -> warning.contains("total counts"));
    }

    /** The large populations are drawn down for the pool. */
    @Test
    void theRegionsDependNeitherOnTheSeedNorOnTheOrderOfThePopulations() {
        List<Population> clouds = clouds(p -> p < 2 ? 5000 : 60, 1);
        List<Population> reversed =
                IntStream.range(0, 12).mapToObj(p -> clouds.get(11 - p)).toList();
        Study study = Study.of(Settings.of("euclidean").withEstimator("gaussian"));
        Study other =
                Study.of(Settings.of("euclidean").withEstimator("gaussian").withSeed(7));
        assertThat(other.compare(other.fit(reversed)).profiles().regions())
                .hasSizeGreaterThan(5)
                .isEqualTo(study.compare(study.fit(clouds)).profiles().regions());
    }

    /** The parts of a tangent lose nothing, so the coordinates of a population of one point lead back to that point. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sphere:dim=3",
                "spd:size=3",
                "spd:size=2,metric=log-cholesky",
                "landmarks:count=5",
                "simplex:parts=4",
                "torus:dim=2",
                "so3",
                "triangle"
            })
    void aProfilesCoordinatesLeadBackToThePoint(String spec) {
        Manifold manifold = Plugins.installed().manifold(spec);
        TangentSpace origin = manifold.at(manifold.origin());
        List<double[]> points = IntStream.range(0, 3)
                .mapToObj(p -> origin.exp(
                        origin.vector(Vectors.scaled(Randoms.normal(manifold.dimension(), Randoms.stream(p, 0)), 0.1))))
                .toList();
        Profiles profiles = Study.of(Settings.of(manifold).withEstimator("gaussian"))
                .fit(IntStream.range(0, 3)
                        .mapToObj(p -> Population.ofSample("p" + p, Sample.of(manifold, List.of(points.get(p)))))
                        .toList())
                .profiles();
        double[] coordinates = profiles.columns().stream()
                .filter(column -> column.view() == View.MEANS)
                .mapToDouble(column -> column.values()[1])
                .toArray();
        assertThat(profiles.coordinates()).doesNotHaveDuplicates();
        assertThat(manifold.distance(profiles.pointAt(coordinates), points.get(1)))
                .isLessThan(1e-6);
    }

    @Test
    void thirtyObservationsAgainstFourHundredAreTestedOnAClusterAsAtHome() {
        Study study = Study.of(Settings.of("euclidean").withDesign(DESIGN));
        List<Population> populations = clouds(p -> p < 6 ? 30 : 400, 1);
        TermFinding home = term(study.analyze(populations));
        assertThat(home.drawnDown()).isTrue();
        assertThat(home.differences().get(0).column().name()).isEqualTo("mean of x2");
        assertThat(home.pValue()).isLessThan(0.02);
        TermFinding away = term(study.analyze(new Shipped(populations)));
        assertThat(away.views()).isEqualTo(home.views());
        assertThat(away.differences().get(0).effect())
                .isEqualTo(home.differences().get(0).effect());
    }

    @Test
    void aMetricOfOnesOwnIsTheOnlyViewUnlessOthersAreAskedFor() {
        Settings own = Settings.of("euclidean")
                .withDesign(DESIGN)
                .withGroundCost(GroundCost.named("spreads", pair -> pair.covarianceCost()));
        assertThat(term(Study.of(own).analyze(clouds(p -> 40, 1))).views()).containsOnlyKeys(View.MW2);
        Analysis chosen = Study.of(own.withViews(Set.of(View.STATES)).withLabelsAsTypes(true))
                .analyze(clouds(p -> 40, 1));
        assertThat(term(chosen).views()).containsOnlyKeys(View.STATES);
        assertThat(term(chosen).differences().get(0).column().name()).startsWith("mean of x2 in label");
    }

    @Test
    void withNoDesignTheUnitsAreTheReplicates() {
        ProfileFindings findings = Study.of(Settings.of("euclidean").withQuestion(Question.Kind.GROUPS))
                .analyze(clouds(p -> 200, 1).subList(5, 7))
                .findings()
                .orElseThrow();
        assertThat(findings.profiles().names()).hasSize(10).contains("p5/dish 0");
        assertThat(findings.terms().get(0).differences().get(0).effect()).isCloseTo(1, within(0.3));
    }

    @Test
    void furtherPopulationsGetTheColumnsAndTheNumbersOfTheEarlierOnes() {
        Study study =
                Study.of(Settings.of("euclidean").withEstimator("gaussian").withLabelsAsTypes(true));
        List<Population> populations = clouds(p -> 40, 1);
        Fitted earlier = study.fit(populations);
        Function<Profiles, Map<String, Double>> last = profiles -> profiles.columns().stream()
                .collect(Collectors.toMap(
                        Profiles.Column::name,
                        column -> column.values()[profiles.names().size() - 1]));
        assertThat(last.apply(
                        study.fitLike(earlier, populations.subList(11, 12)).profiles()))
                .isEqualTo(last.apply(earlier.profiles()));
    }
}
