package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Provider;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.transport.MixturePlan;
import org.bundlemix.transport.MixtureWasserstein;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every built-in geometry, in a study and against the reference values. Each module holds its own to the laws. */
class GeometriesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Plugins PLUGINS = Plugins.installed();

    static List<String> specs() {
        return List.of(
                "sphere:dim=2",
                "sphere:dim=20",
                "contour:segments=12",
                "triangle",
                "triangle:radius=1",
                "landmarks:count=3",
                "landmarks:count=7",
                "landmarks:count=8,dim=3",
                "landmarks:count=7,size=2",
                "landmarks:count=8,dim=3,size=0.5",
                "contour:segments=12,size=2",
                "curve:segments=12",
                "curve:dim=3,segments=10,reversal=yes,size=1",
                "curve:segments=12,rotation=fixed",
                "curve:dim=4,segments=8,rotation=fixed,reversal=yes",
                "grassmann:n=5,p=2",
                "grassmann:n=4,p=3",
                "axes:dim=2",
                "simplex:parts=4",
                "euclidean:dim=2,transform=asinh:1",
                "spd:size=3",
                "spd:size=3,metric=log-euclidean",
                "spd:size=3,metric=log-cholesky",
                "spd:size=2,regularize=0.01",
                "euclidean:dim=3",
                "torus:dim=2",
                "so3",
                "se2:weight=3",
                "se3:weight=0.5",
                "product:factors=sphere(dim=2)+se2,weights=2+1");
    }

    static Stream<JsonNode> geodesics() throws IOException {
        // The hyperbolic cases are run on the example plugin, by .ci/plugin-commands.
        return cases("geometry.json")
                .filter(each -> !each.get("manifold").asText().equals("hyperbolic"));
    }

    static Stream<JsonNode> fits() throws IOException {
        return cases("fitted-distance.json");
    }

    @Test
    void everyInstalledManifoldIsListed() {
        assertThat(specs().stream().map(spec -> Spec.of(spec).name()).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        PLUGINS.manifolds().stream().map(Provider::name).toList());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("geodesics")
    void distancesAndMidpointsAgreeWithOtherLibraries(JsonNode reference) {
        Manifold manifold = PLUGINS.manifold(
                reference.get("manifold").asText(), reference.get("x").size());
        double[] x = manifold.toPoint(vector(reference.get("x")));
        double[] y = manifold.toPoint(vector(reference.get("y")));
        assertThat(manifold.distance(x, y)).isCloseTo(reference.get("distance").asDouble(), within(1e-9));
        if (reference.has("midpoint")) {
            assertThat(manifold.geodesic(x, y, 0.5)).containsExactly(vector(reference.get("midpoint")), within(1e-9));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("fits")
    void fittedDistancesAgreeWithOtherLibraries(JsonNode reference) {
        Settings settings =
                Settings.of(reference.get("manifold").asText()).withReference(vector(reference.get("reference")));
        assertThat(distance(settings, List.of(clusters(reference, "a"), clusters(reference, "b"))))
                .isCloseTo(reference.get("distance").asDouble(), within(1e-7));
    }

    @Test
    void trianglesAndThreeLandmarksAgree() {
        List<Population> populations = populations(PLUGINS.manifold("landmarks:count=3"));
        assertThat(distance(Settings.of("triangle"), populations))
                .isCloseTo(distance(Settings.of("landmarks"), populations), within(1e-10));
        double[] equilateral = {0, 0, 2, 0, 1, Math.sqrt(3)};
        double[] mirrored = {0, 0, 2, 0, 1, -Math.sqrt(3)};
        for (Manifold manifold : List.of(PLUGINS.manifold("triangle"), PLUGINS.manifold("landmarks", 6))) {
            assertThat(manifold.distance(manifold.toPoint(equilateral), manifold.toPoint(mirrored)))
                    .isCloseTo(Math.PI / 2, within(1e-14));
        }
    }

    @ParameterizedTest
    @MethodSource("specs")
    void otherRepresentativesOfEachObservationChangeNoDistance(String spec) {
        Manifold manifold = PLUGINS.manifold(spec);
        assumeTrue(manifold.claims().equivalents().isPresent(), "it is no quotient");
        SplittableRandom random = new SplittableRandom(5);
        List<Population> populations = populations(manifold);
        List<Population> others = changed(
                populations,
                values -> manifold.claims().equivalents().orElseThrow().apply(values, random));
        assertThat(distance(Settings.of(spec), others))
                .isPositive()
                .isCloseTo(distance(Settings.of(spec), populations), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("specs")
    void mixturesMoveAtConstantSpeedAlongTheirGeodesic(String spec) {
        List<GaussianMixture> ends = Study.of(Settings.of(spec).withEstimator("labels"))
                .fit(populations(PLUGINS.manifold(spec)))
                .mixtures()
                .mixtures();
        MixturePlan plan = MixtureWasserstein.plan(ends.get(0), ends.get(1));
        assertThat(MixtureWasserstein.distance(plan.interpolate(0.2), plan.interpolate(0.9)))
                .isCloseTo(0.7 * plan.distance(), within(1e-9));
    }

    @Test
    void linesAreAxes() {
        List<Population> lines = populations(PLUGINS.manifold("axes:dim=3"));
        assertThat(distance(Settings.of("axes"), lines))
                .isCloseTo(distance(Settings.of("grassmann:p=1"), lines), within(1e-10));
    }

    private static List<Population> changed(List<Population> populations, UnaryOperator<double[]> change) {
        return populations.stream()
                .map(population -> Population.of(
                        population.name(),
                        population.observations().stream()
                                .map(each -> each.with(each.id(), change.apply(each.values())))
                                .toList()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("specs")
    void oneIsometryOfAllTheDataChangesNoDistance(String spec) {
        Manifold manifold = PLUGINS.manifold(spec);
        List<Population> populations = populations(manifold);
        List<Population> moved = changed(populations, Isometries.of(manifold.spec()));
        assertThat(Vectors.squaredDistance(
                        moved.get(0).observations().get(0).values(),
                        populations.get(0).observations().get(0).values()))
                .isGreaterThan(0.01);
        assertThat(distance(Settings.of(spec), moved))
                .isPositive()
                .isCloseTo(distance(Settings.of(spec), populations), within(1e-9));
    }

    private static List<Population> populations(Manifold manifold) {
        SplittableRandom random = new SplittableRandom(11);
        Trivialization frame = PLUGINS.frame(manifold);
        int d = manifold.dimension();
        Supplier<double[]> offset = () -> Vectors.scaled(Randoms.normal(d, random), 0.3 / Math.sqrt(d));
        Supplier<Gaussian> component = () -> Gaussian.of(
                Chart.of(frame, manifold.origin()).point(offset.get()),
                Covariance.ofFactor(d, new double[][] {Vectors.scaled(offset.get(), 0.4)})
                        .plusNoise(0.002 / d));
        return Stream.of("a", "b")
                .map(name -> Population.ofSample(
                        name,
                        GaussianMixture.of(frame, new double[] {1, 2}, List.of(component.get(), component.get()))
                                .sample(40, random.nextLong())))
                .toList();
    }

    private static double distance(Settings settings, List<Population> populations) {
        Study study = Study.of(settings.withEstimator("labels"));
        return study.distances(study.fit(populations).mixtures()).get(0, 1);
    }

    private static Population clusters(JsonNode reference, String name) {
        JsonNode clusters = reference.get(name);
        return Population.of(
                name,
                IntStream.range(0, clusters.size())
                        .boxed()
                        .flatMap(k -> clusters.get(k)
                                .valueStream()
                                .map(point -> Observation.of("", vector(point)).withLabel(k)))
                        .toList());
    }

    private static Stream<JsonNode> cases(String file) throws IOException {
        return JSON.readTree(GeometriesTest.class.getResourceAsStream("/" + file))
                .get("cases")
                .valueStream();
    }

    private static double[] vector(JsonNode node) {
        return JSON.convertValue(node, double[].class);
    }
}
