package org.bundlemix.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Law;
import org.bundlemix.testkit.Laws;
import org.bundlemix.transport.MixtureWasserstein;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** True densities on curved spaces, the families of covariance, outliers, and the search for K. */
class EmOptionsTest {
    private static final Plugins PLUGINS = Plugins.installed();

    private static Trivialization frame(String manifold) {
        return PLUGINS.frame(PLUGINS.manifold(manifold));
    }

    private static GaussianMixture atTheOrigin(Trivialization frame, double deviation) {
        return GaussianMixture.of(
                frame,
                Gaussian.of(frame.manifold().origin(), Covariance.spherical(frame.rank(), deviation * deviation)));
    }

    /** Returns clusters of one covariance and weight, at some coordinates about the origin. */
    private static GaussianMixture alike(Trivialization frame, Covariance covariance, double[]... places) {
        Chart chart = Chart.of(frame, frame.manifold().origin());
        return GaussianMixture.of(
                frame,
                Vectors.filled(places.length, 1),
                Stream.of(places)
                        .map(place -> Gaussian.of(chart.point(Arrays.copyOf(place, frame.rank())), covariance))
                        .toList());
    }

    private static Fit fit(String spec, GaussianMixture truth, int size) {
        return PLUGINS.estimator(spec).fit(truth.sample(size, 5), truth.frame(), 0);
    }

    @Test
    void oneWideGaussianOnASphereIsFittedAsOne() {
        Fit fit = fit("em:max-k=3", atTheOrigin(frame("sphere:dim=20"), 0.2), 800);
        assertThat(fit.mixture().size()).isOne();
        assertThat(fit.diagnostics().warnings()).isEmpty();
    }

    @Test
    void aPointsLabelIsItsMostProbableComponent() {
        GaussianMixture truth =
                alike(frame("sphere:dim=6"), Covariance.spherical(6, 0.09), new double[] {0.5}, new double[] {-0.5});
        Sample sample = truth.sample(400, 1);
        Fit fit = ExpectationMaximization.of(2).fit(sample, truth.frame(), 0);
        assertThat(fit.labels())
                .isEqualTo(sample.points().stream()
                        .mapToInt(fit.mixture().density()::assign)
                        .toArray());
    }

    @Test
    void massPastTheCutLocusIsWarnedOf() {
        assertThat(fit("em:k=1", atTheOrigin(frame("sphere:dim=2"), 3), 500)
                        .diagnostics()
                        .warnings())
                .anyMatch(warning -> warning.contains("past the cut locus"));
    }

    @ParameterizedTest
    @CsvSource({"euclidean:dim=3, 600", "sphere:dim=3, 600", "euclidean:dim=40, 60"})
    void aTiedCovarianceIsThePooledOneWithinTheClusters(String manifold, int size) {
        Trivialization frame = frame(manifold);
        int d = frame.rank();
        Covariance covariance =
                Covariance.ofFactor(d, new double[][] {Vectors.filled(d, 0.03)}).plusNoise(1e-4);
        Sample sample = alike(frame, covariance, new double[] {0.7}, new double[] {-0.7})
                .sample(size, 2);
        GaussianMixture tied = PLUGINS.estimator("em:k=2,covariance=tied")
                .fit(sample, frame, 0)
                .mixture();
        GaussianMixture apart =
                PLUGINS.estimator("labels").fit(sample, frame, 0).mixture();
        double[] pooled = Vectors.combination(
                IntStream.range(0, 2)
                        .mapToObj(k -> Vectors.join(
                                List.of(apart.components().get(k).covariance().matrix())))
                        .toList(),
                IntStream.range(0, 2)
                        .mapToDouble(k -> apart.weights()[k] - 1.0 / size)
                        .toArray());
        assertThat(tied.components().get(0).covariance())
                .isEqualTo(tied.components().get(1).covariance());
        assertThat(Vectors.join(List.of(tied.components().get(0).covariance().matrix())))
                .containsExactly(pooled, within(0.003 * Vectors.maxAbs(pooled)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"euclidean:dim=4", "sphere:dim=4"})
    void bestTiesCovariancesThatAreEqualAndFreesThoseThatAreNot(String manifold) {
        Trivialization frame = frame(manifold);
        Covariance along =
                Covariance.ofFactor(4, new double[][] {{0.1, 0.1, 0, 0}}).plusNoise(1e-3);
        Covariance across =
                Covariance.ofFactor(4, new double[][] {{0, 0, 0.1, -0.1}}).plusNoise(1e-3);
        GaussianMixture equal = alike(frame, along, new double[] {0.6}, new double[] {-0.6});
        GaussianMixture unequal = GaussianMixture.of(
                frame,
                equal.weights(),
                List.of(
                        equal.components().get(0),
                        Gaussian.of(equal.components().get(1).mean(), across)));
        for (GaussianMixture truth : List.of(equal, unequal)) {
            List<Gaussian> found =
                    fit("em:covariance=best,max-k=4", truth, 300).mixture().components();
            assertThat(found).hasSize(2);
            assertThat(found.get(0).covariance().equals(found.get(1).covariance()))
                    .isEqualTo(truth.equals(equal));
        }
    }

    /** The weight 0.5 lies between what joins the pieces of a square and what joins Gaussians that are three and a half standard deviations apart. */
    @Test
    void theEntropyJoinsThePiecesOfAClusterAndKeepsClustersThatOverlap() {
        Trivialization frame = frame("euclidean:dim=2");
        RandomGenerator random = Randoms.stream(1, 0);
        Sample squares = Sample.of(
                frame.manifold(),
                IntStream.range(0, 800)
                        .mapToObj(i -> new double[] {2 * (i % 2) + random.nextDouble(), random.nextDouble()})
                        .toList());
        Fit best = PLUGINS.estimator("em:covariance=best,max-k=9").fit(squares, frame, 0);
        assertThat(best.mixture().size()).isEqualTo(2);
        assertThat(best.diagnostics().warnings()).singleElement().asString().contains("entropy=0");
        assertThat(PLUGINS.estimator("em:covariance=best,max-k=9,entropy=0")
                        .fit(squares, frame, 0)
                        .mixture()
                        .size())
                .isGreaterThan(4);
        Covariance unit = Covariance.spherical(2, 1);
        GaussianMixture touching = alike(frame, unit, new double[] {0}, new double[] {3.3}, new double[] {20});
        assertThat(fit("em:covariance=best,max-k=4", touching, 1500).mixture().size())
                .isEqualTo(3);
        assertThat(fit("em:covariance=best,max-k=4,entropy=1", touching, 1500)
                        .mixture()
                        .size())
                .isEqualTo(2);
        assertThat(fit(
                                "em:covariance=best,max-k=3,entropy=1",
                                alike(frame, unit, new double[] {0}, new double[] {2.8}),
                                1500)
                        .mixture()
                        .size())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "euclidean:dim=2, em, 400",
        "sphere:dim=8, 'em:k=2', 400",
        "sphere:dim=2, 'em:covariance=tied,k=2', 400",
        "euclidean:dim=30, 'em:max-k=3', 100"
    })
    void outliersAreSetAsideAndCleanDataAreFittedAsBefore(String manifold, String spec, int size) {
        Trivialization frame = frame(manifold);
        GaussianMixture truth =
                alike(frame, Covariance.spherical(frame.rank(), 1e-3), new double[] {0.3}, new double[] {-0.3});
        Sample clean = truth.sample(size, 3);
        Sample dirty = Sample.pool(List.of(clean, atTheOrigin(frame, 0.5).sample(size / 10, 4)));
        Estimator robust =
                PLUGINS.estimator(Spec.of(spec).with("outliers", "yes").toString());
        Fit plain = PLUGINS.estimator(spec).fit(clean, frame, 0);
        assertThat(robust.fit(clean, frame, 0).mixture()).isEqualTo(plain.mixture());
        Fit fit = robust.fit(dirty, frame, 0);
        assertThat(fit.mixture().size()).isEqualTo(2);
        assertThat(Arrays.stream(fit.labels(), 0, size)
                        .filter(label -> label == Fit.OUTLIER)
                        .count())
                .isLessThan(size / 50);
        assertThat(fit.outliers()).isGreaterThan(size / 12);
        assertThat(MixtureWasserstein.distance(fit.mixture(), plain.mixture())).isLessThan(0.07);
    }

    @Test
    void columnsOfUnlikeScalesDoNotHideClustersThatTheSmallOnesShow() {
        RandomGenerator random = Randoms.stream(2, 0);
        int[] labels = IntStream.range(0, 180).map(i -> i % 3).toArray();
        Trivialization frame = frame("euclidean:dim=12");
        Sample sample = Sample.of(
                frame.manifold(),
                Arrays.stream(labels)
                        .mapToObj(label -> {
                            double[] noise = Randoms.normal(12, random);
                            return IntStream.range(0, 12)
                                    .mapToDouble(j -> (noise[j] + (j % 3 == label ? 2 : 0)) * Math.pow(2, j))
                                    .toArray();
                        })
                        .toList());
        Fit fit = ExpectationMaximization.of(3).fit(sample, frame, 0);
        assertThat(Labels.adjustedRandIndex(labels, fit.labels())).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kmeans", "em"})
    void aSearchThatEndsTooSoonSaysWhatWouldFindTheClusters(String name) {
        GaussianMixture grid = alike(
                frame("euclidean:dim=2"),
                Covariance.spherical(2, 0.01),
                IntStream.range(0, 16)
                        .mapToObj(i -> new double[] {i % 4, Math.floor(i / 4.0)})
                        .toArray(double[][]::new));
        String warning = String.join(
                "; ",
                fit(name + ":max-k=30,patience=1", grid, 640).diagnostics().warnings());
        assertThat(warning).contains("the search for the number of components ended at");
        Fit advised = fit(name + ":" + warning.substring(warning.indexOf("max-k=")), grid, 640);
        assertThat(advised.mixture().size()).isEqualTo(16);
        assertThat(advised.diagnostics().warnings()).isEmpty();
        assertThat(String.join(
                        "; ",
                        fit("em:covariance=best,max-k=8", grid, 320)
                                .diagnostics()
                                .warnings()))
                .contains("max-k");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "em:covariance=tied",
                "em:covariance=best,max-k=3",
                "em:outliers=yes,max-k=3,patience=2,entropy=1"
            })
    void theNewOptionsObeyTheLawsAndAreDescribed(String spec) {
        Estimator estimator = PLUGINS.estimator(spec);
        assertThat(Spec.of(estimator.describe()).options())
                .containsAllEntriesOf(Spec.of(spec).options());
        Laws.of(estimator, frame("sphere:dim=2"), Edition.THIRD).forEach(Law::check);
    }

    @Test
    void oneGrossOutlierIsNamed() {
        GaussianMixture truth =
                alike(frame("euclidean:dim=2"), Covariance.spherical(2, 1), new double[] {0}, new double[] {6});
        Sample dirty = Sample.pool(List.of(
                truth.sample(120, 0), Sample.of(truth.manifold(), List.of(new double[] {1e3, 1e3}))));
        assertThat(ExpectationMaximization.of(2)
                        .fit(dirty, truth.frame(), 0)
                        .diagnostics()
                        .warnings())
                .anyMatch(warning -> warning.contains("number 121 of 121") && warning.contains("outliers=yes"));
        assertThat(ExpectationMaximization.of(2)
                        .withOutliers(true)
                        .fit(dirty, truth.frame(), 0)
                        .labels()[120])
                .isEqualTo(Fit.OUTLIER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tied", "best"})
    void aConstantColumnDoesNotPayForMoreComponents(String family) {
        Covariance flat = Covariance.ofFactor(3, new double[][] {{1, 0, 0}, {0, 1, 0}});
        GaussianMixture truth =
                alike(frame("euclidean:dim=3"), flat, new double[] {0}, new double[] {6}, new double[] {0, 6});
        assertThat(fit("em:covariance=" + family, truth, 180).mixture().size()).isEqualTo(3);
    }
}
