package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.multibindings.OptionalBinder;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.estimators.ExpectationMaximization;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.estimators.KModes;
import org.bundlemix.transport.ComponentPair;
import org.bundlemix.transport.GroundCost;
import org.bundlemix.transport.MixtureWasserstein;
import org.junit.jupiter.api.Test;

/** A study from objects, specs and bindings. */
class PartsTest {
    private static final Plugins PLUGINS = Plugins.installed();
    private static final Manifold SPHERE = PLUGINS.manifold("sphere:dim=2");
    private static final Trivialization FRAME = Trivialization.parallel(SPHERE, new double[] {0.6, 0, 0.8});
    private static final GroundCost MEANS = GroundCost.named("means alone", ComponentPair::meanCost);

    /** Two populations on a line, with means 1 and 5 and deviations √2 and 4√2. */
    private static final List<Population> PAIR = List.of(
            Population.ofValues("a", List.of(new double[] {0}, new double[] {2})),
            Population.ofValues("b", List.of(new double[] {1}, new double[] {9})));

    private static final List<Population> DIRECTIONS = IntStream.range(0, 3)
            .mapToObj(p -> Population.ofSample(
                    "p" + p,
                    GaussianMixture.of(
                                    FRAME,
                                    Gaussian.of(
                                            new double[] {Math.sin(p), 0.0, Math.cos(p)},
                                            Covariance.ofMatrix(new double[][] {{0.05, 0}, {0, 0.005}})))
                            .sample(20, p)))
            .toList();

    @Test
    void aManifoldNeedsNoProvider() {
        Settings settings = Settings.of(new Line()).withEstimator("gaussian");
        assertThat(Study.of(settings).analyze(PAIR).distances().get(0, 1)).isCloseTo(Math.sqrt(16 + 18), within(1e-12));
        assertThat(Study.of(
                                Settings.of("line"),
                                binder -> binder.bind(Manifold.class).toInstance(new Line()))
                        .fit(PAIR)
                        .mixtures()
                        .frame()
                        .manifold())
                .isInstanceOf(Line.class);
    }

    @Test
    void aFrameIsUsedWhetherItIsSetOrBound() {
        assertThat(Study.of(Settings.of("sphere").withFrame(FRAME))
                        .fit(DIRECTIONS)
                        .mixtures()
                        .frame())
                .isSameAs(FRAME);
        assertThat(Study.of(
                                Settings.of("sphere"),
                                binder -> binder.bind(Trivialization.class).toInstance(FRAME))
                        .fit(DIRECTIONS)
                        .mixtures()
                        .frame())
                .isSameAs(FRAME);
    }

    @Test
    void whatCannotBeUsedIsRefused() {
        assertThatThrownBy(() -> Study.of(
                        Settings.of("sphere"),
                        binder -> binder.bind(KMeans.class).toInstance(KMeans.of(2))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("would not use the Guice binding of org.bundlemix.estimators.KMeans");
        assertThatThrownBy(() ->
                        Study.of(Settings.of("euclidean").withFrame(FRAME)).fit(PAIR))
                .hasMessageContaining("the frame is on sphere:dim=2");
        assertThatThrownBy(() -> Study.of(Settings.of("sphere").withFrame(FRAME).withReference(0, 0, 1)))
                .hasMessageContaining("its own reference");
        assertThatThrownBy(() -> Study.of(
                        Settings.of("torus"),
                        binder -> binder.bind(Manifold.class).toInstance(SPHERE)))
                .hasMessageContaining("settings name the manifold torus");
        assertThatThrownBy(() -> Study.of(
                        Settings.of("sphere").withGroundCost(MEANS),
                        binder -> binder.bind(MixtureMetric.class).toInstance(MixtureWasserstein::distances)))
                .hasMessageContaining("takes no ground cost");
        assertThatThrownBy(() -> Study.of(Settings.of("sphere").withGroundCost("w3")))
                .hasMessageContaining("unknown ground cost 'w3'");
        assertThatThrownBy(() -> Study.of(Settings.of("euclidean").withGroundCost(pair -> Double.NaN))
                        .analyze(PAIR))
                .hasMessageContaining("returned NaN");
    }

    @Test
    void aBindingThatAnotherNeedsIsUsed() {
        Study study = Study.of(Settings.of("euclidean"), binder -> {
            binder.bind(KMeans.class).toInstance(KMeans.of(2));
            binder.bind(Estimator.class).to(KMeans.class);
        });
        assertThat(study.fit(PAIR).summaries()).allMatch(summary -> summary.components() == 2);
        Study optional = Study.of(
                Settings.of("euclidean"),
                binder -> OptionalBinder.newOptionalBinder(binder, Estimator.class)
                        .setBinding()
                        .toInstance(KMeans.of(2)));
        assertThat(optional.fit(PAIR).summaries()).allMatch(summary -> summary.components() == 2);
    }

    @Test
    void oneGroundCostServesTheMatrixThePlansTheTestAndTheSensitivity() {
        Study study = Study.of(
                Settings.of("euclidean").withEstimator("gaussian"),
                binder -> binder.bind(GroundCost.class).toInstance(MEANS));
        Analysis analysis = study.analyze(PAIR);
        assertThat(analysis.distances().get(0, 1)).isEqualTo(4);
        assertThat(analysis.metric()
                        .plan(analysis.mixtures().get("a"), analysis.mixtures().get("b"))
                        .orElseThrow()
                        .distance())
                .isEqualTo(4);
        // The statistic is 2 · 2 / 4 times the squared distance.
        assertThat(study.test(PAIR, 9).overall().statistic()).isCloseTo(16, within(1e-12));
        assertThat(analysis.options()).containsEntry("groundCost", "means alone");

        // The frame bears on covariances alone.
        Settings sphere = Settings.of("sphere").withEstimator("gaussian").withReference(0, 0.8, 0.6);
        assertThat(Study.of(sphere)
                        .analyze(DIRECTIONS)
                        .referenceSensitivity()
                        .orElseThrow()
                        .largestChange())
                .isGreaterThan(1e-5);
        assertThat(Study.of(sphere.withGroundCost(MEANS))
                        .analyze(DIRECTIONS)
                        .referenceSensitivity()
                        .orElseThrow()
                        .largestChange())
                .isZero();
    }

    @Test
    void anEstimatorsDescriptionMakesItAgain() {
        for (Estimator estimator : List.of(
                KMeans.upTo(4).withRestarts(2).withShrinkage(Shrinkage.OAS),
                KMeans.from(List.of(new double[] {0, 0, 1}, new double[] {0.6, 0, 0.8})),
                KModes.of(0.7).withCentre(KModes.Centre.MODE),
                ExpectationMaximization.of(2).withRank(1))) {
            Analysis first =
                    Study.of(Settings.of("sphere").withEstimator(estimator)).analyze(DIRECTIONS);
            Fitted again = Study.of(Settings.of("sphere")
                            .withEstimator((String) first.options().get("estimator")))
                    .fit(DIRECTIONS);
            assertThat(again.mixtures().mixtures()).isEqualTo(first.mixtures().mixtures());
        }
    }

    @Test
    void aJointEstimatorLearnsFromAllAndItsModelPlacesLaterPopulations() {
        Fitted fitted = Study.of(Settings.of("euclidean").withEstimator(new PooledSpread()))
                .fit(PAIR);
        // The pool 0, 2, 1, 9 has variance 50 / 3.
        assertThat(fitted.mixtures().get("a").components().get(0).covariance().trace())
                .isCloseTo(50.0 / 3, within(1e-12));
        Fitted later = Study.of(Settings.like(fitted.mixtures()).withEstimator(new PooledSpread()))
                .fit(PAIR.subList(0, 1));
        assertThat(later.mixtures().get("a")).isEqualTo(fitted.mixtures().get("a"));
    }

    /** Gives each population its own mean, and the covariance of the pool. */
    private record PooledSpread() implements JointEstimator {
        @Override
        public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
            return PooledModel.of(
                    KMeans.of(1).fit(Sample.pool(samples), frame, seed).mixture());
        }

        @Override
        public Estimator given(PooledModel model) {
            Covariance pooled = model.mixture().components().get(0).covariance();
            return (sample, frame, seed) -> Fit.of(
                    GaussianMixture.of(
                            frame,
                            Gaussian.of(
                                    sample.manifold()
                                            .mean(sample.points(), sample.weights())
                                            .point(),
                                    pooled)),
                    new int[sample.size()],
                    Diagnostics.EXACT);
        }
    }

    private record Line() implements Manifold {
        @Override
        public Spec spec() {
            return Spec.of("line");
        }

        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double[] origin() {
            return new double[1];
        }

        @Override
        public Optional<String> check(double[] values) {
            return Optional.empty();
        }

        @Override
        public double distance(double[] x, double[] y) {
            return Math.abs(x[0] - y[0]);
        }

        @Override
        public TangentSpace at(double[] base) {
            return new FlatTangents(base, UnaryOperator.identity(), UnaryOperator.identity());
        }
    }
}
