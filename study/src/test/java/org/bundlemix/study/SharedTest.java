package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Law;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The estimator {@code shared}, through a study. */
class SharedTest {
    private static final Settings SHARED = Settings.of("euclidean").withEstimator("shared:k=2");

    /** So many points about 0 and so many about 30, in two dimensions. The first cluster may be moved and widened. */
    private static Population twoClusters(String name, int first, int second, double shift, double deviation) {
        RandomGenerator random = Randoms.stream(name.hashCode(), 0);
        return Population.ofValues(
                name,
                IntStream.range(0, first + second)
                        .mapToObj(i -> Vectors.sum(
                                new double[] {i < first ? 0 : 30, i < first ? shift : 0},
                                i < first ? deviation : 1,
                                Randoms.normal(2, random)))
                        .toList());
    }

    private static List<Population> alike() {
        return IntStream.range(0, 8)
                .mapToObj(p -> twoClusters("p" + p, 240 + 10 * p, 100, 0, 1))
                .toList();
    }

    @Test
    void eachPopulationHasItsOwnWeightsOnComponentsThatCorrespond() {
        List<Population> populations = new ArrayList<>(alike());
        populations.add(twoClusters("second only", 0, 50, 0, 1));
        Fitted fitted = Study.of(SHARED).fit(populations);
        assertThat(fitted.mixtures().get("p6").weights()).containsExactly(new double[] {0.75, 0.25}, within(1e-12));
        assertThat(fitted.mixtures().get("second only").weights()).containsExactly(0, 1);
        assertThat(fitted.fits().get(8).labels()).containsOnly(1);
        assertThat(fitted.summaries()).allMatch(summary -> summary.outliers() == 0);
    }

    @Test
    void meansAreShrunkWhereTheyDifferByChanceAndKeptWhereTheyDoNot() {
        MixtureSet stored = Study.of(SHARED).fit(alike()).mixtures();
        double pooled =
                stored.model().orElseThrow().mixture().components().get(0).mean()[1];
        // A mean of 240 points has a standard error of 0.065.
        assertThat(stored.mixtures())
                .allSatisfy(mixture ->
                        assertThat(mixture.components().get(0).mean()[1]).isCloseTo(pooled, within(0.065)));

        Fitted later = Study.of(Settings.like(stored))
                .fit(List.of(twoClusters("moved", 400, 100, 3, 1), twoClusters("wider", 400, 100, 0, 2)));
        assertThat(later.mixtures().model().orElseThrow().mixture())
                .isEqualTo(stored.model().orElseThrow().mixture());
        assertThat(later.mixtures().get("moved").components().get(0).mean()[1]).isCloseTo(3, within(0.2));
        assertThat(later.mixtures()
                        .get("wider")
                        .components()
                        .get(0)
                        .covariance()
                        .trace())
                .isCloseTo(8, withinPercentage(15));
        assertThat(Study.of(Settings.like(stored))
                        .fit(alike().subList(2, 3))
                        .mixtures()
                        .get("p2"))
                .isEqualTo(stored.get("p2"));
        assertThatThrownBy(() -> Study.of(Settings.like(stored).withEstimator("shared:k=5"))
                        .fit(alike()))
                .hasMessageContaining("were learned by the estimator 'shared:k=2");
    }

    @Test
    void theOrderOfTheObservationsAndTheUnitOfTheirWeightsChangeNothing() {
        Study study = Study.of(Settings.of("euclidean").withEstimator("shared"));
        List<Population> shuffled = alike().stream()
                .map(each -> Population.of(
                        each.name(),
                        Indices.select(each.observations(), Randoms.permutation(each.size(), Randoms.stream(1, 0)))
                                .stream()
                                .map(observation -> observation.withWeight(4))
                                .toList()))
                .toList();
        assertThat(study.analyze(shuffled).distances().row(0))
                .containsExactly(study.analyze(alike()).distances().row(0), within(1e-7));
    }

    @Test
    void pointsThatCoincideAndPopulationsOfOneAreFitted() {
        List<Population> points = IntStream.range(0, 5)
                .mapToObj(p ->
                        Population.ofValues("p" + p, Collections.nCopies(p % 2 + 1, new double[] {p < 3 ? 0 : 2})))
                .toList();
        Analysis analysis =
                Study.of(Settings.of("euclidean").withEstimator("shared:k=3")).analyze(points);
        assertThat(analysis.distances().row(0)).containsExactly(0, 0, 0, 2, 2);
        assertThat(analysis.warnings()).anyMatch(warning -> warning.contains("support only 2"));
    }

    @Test
    void aChangeOfSpreadWithinFarClustersIsFoundAndSaidToBeThere() {
        List<Population> series = IntStream.range(0, 24)
                .mapToObj(t -> {
                    int first = 30 + Randoms.stream(2, t).nextInt(21);
                    return twoClusters("t" + t, first, 80 - first, 0, t < 14 ? 1 : 1.6);
                })
                .toList();
        Analysis analysis = Study.of(SHARED).analyze(series);
        assertThat(analysis.segmentation().changePoints().get(0))
                .matches(change -> change.significant() && change.index() == 14);
        assertThat(analysis.series().withinComponents()).isTrue();
        assertThat(Study.of(SHARED.withEqualSizes(false))
                        .analyze(series)
                        .segmentation()
                        .boundaries())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("org.bundlemix.study.GeometriesTest#specs")
    void itObeysTheLawsOnEveryManifold(String spec) {
        Plugins plugins = Plugins.installed();
        assertThat(Laws.of(
                        plugins.estimator("shared"),
                        plugins.frame(plugins.manifold(spec)),
                        spec.matches("(euclidean|spd|landmarks).*") ? Edition.SECOND : Edition.FIRST))
                .isNotEmpty()
                .allSatisfy(Law::check);
    }
}
