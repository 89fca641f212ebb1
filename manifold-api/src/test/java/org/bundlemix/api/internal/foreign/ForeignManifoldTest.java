package org.bundlemix.api.internal.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The unit sphere by its formulas, and a surface of revolution that is no symmetric space. */
class ForeignManifoldTest {
    private static final double[] NORTH = {0, 0, 1};
    private static final Map<String, Function<double[][], double[]>> SPHERE = Map.of(
            "exp", a -> exp(a[0], a[1]),
            "log", a -> log(a[0], a[1]),
            "project", a -> Vectors.unit(a[0]),
            "check", a -> new double[] {Math.abs(Vectors.norm(a[0]) - 1) < 1e-9 ? 1 : 0},
            "tangent_part", a -> across(a[0], a[1]),
            "inner", a -> new double[] {Vectors.dot(a[1], a[2])},
            "distance", a -> new double[] {Vectors.norm(log(a[0], a[1]))},
            "transport", a -> carried(a[0], a[1], a[2]),
            "basis", a -> Vectors.join(List.of(across(a[0], Vectors.axis(3, 0)), across(a[0], Vectors.axis(3, 1)))),
            "log_volume_density", a -> new double[] {JacobiFields.logStretch(Vectors.dot(a[1], a[1]))});

    private final List<String> refusals = new ArrayList<>();
    private int calls;

    private static double[] across(double[] x, double[] v) {
        return Vectors.sum(v, -Vectors.dot(x, v), x);
    }

    private static double[] exp(double[] x, double[] v) {
        double angle = Vectors.norm(v);
        return Vectors.sum(Vectors.scaled(x, Math.cos(angle)), Math.sin(angle) / angle, v);
    }

    private static double[] log(double[] x, double[] y) {
        double[] across = across(x, y);
        return Vectors.scaled(across, Math.atan2(Vectors.norm(across), Vectors.dot(x, y)) / Vectors.norm(across));
    }

    private static double[] carried(double[] x, double[] y, double[] v) {
        return Vectors.sum(v, -Vectors.dot(y, v) / (1 + Vectors.dot(x, y)), Vectors.sum(x, 1, y));
    }

    private ForeignProvider provider(Map<String, Function<double[][], double[]>> methods, double[] origin) {
        Formulas formulas = new Formulas() {
            @Override
            public boolean has(String method) {
                return methods.containsKey(method);
            }

            @Override
            public double[] apply(String method, double[][] arguments, int count) {
                calls++;
                List<double[][]> rows = Stream.of(arguments)
                        .map(flat -> Matrices.rows(flat, origin.length))
                        .toList();
                return Vectors.join(IntStream.range(0, count)
                        .mapToObj(i -> methods.get(method)
                                .apply(rows.stream()
                                        .map(own -> own[i % own.length])
                                        .toArray(double[][]::new)))
                        .toList());
            }

            @Override
            public void rehearse(String method, double[][] arguments, int count) {
                assertThat(arguments[0]).hasSize(count * origin.length);
            }

            @Override
            public void refuse(String law) {
                refusals.add(law);
            }

            @Override
            public String whyNoPoint(double[] values) {
                return "its length is not 1";
            }
        };
        return new ForeignProvider(
                "foreign", formulas, 2, origin, origin.length, Claims.none().withTolerance(1e-6));
    }

    private static Map<String, Function<double[][], double[]>> only(String names) {
        return Stream.of(names.split(" ")).collect(Collectors.toMap(name -> name, SPHERE::get));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp log project",
                "exp log check",
                "exp check tangent_part",
                "exp log check project basis inner distance transport log_volume_density"
            })
    void whatIsLackingIsSupplied(String methods) {
        ForeignProvider provider = provider(only(methods), NORTH);
        assertThat(provider.brokenLaw()).isEmpty();
        Manifold sphere = Plugins.installed()
                .withManifold(provider)
                .manifold(provider.manifold().spec().toString());
        Trivialization frame = Trivialization.parallel(sphere, NORTH);
        double[] x = Vectors.unit(new double[] {1, -0.5, 0.6});
        double[] y = Vectors.unit(new double[] {0.2, 1, 0.5});
        double arc = Math.acos(Vectors.dot(x, y));
        Chart chart = Chart.of(frame, x);
        double[] home = carried(x, NORTH, log(x, y));
        assertThat(chart.coordinates(y))
                .containsExactly(Chart.of(frame, NORTH).coordinates(exp(NORTH, home)), within(1e-8));
        assertThat(sphere.distances(List.of(x, y, NORTH)).get(0, 1)).isCloseTo(arc, within(1e-12));
        assertThat(sphere.logVolumeDensity(x, sphere.at(x).log(y)))
                .isCloseTo(Math.log(Math.sin(arc) / arc), within(1e-5));
        assertThat(sphere.check(new double[] {0, 3, 4})).isPresent();
        double[] mean = BlockGeometry.of(sphere)
                .means(List.of(List.of(x, y)), List.of(new double[] {0.25, 0.75}))
                .orElseThrow()
                .get(0)
                .point();
        assertThat(mean).containsExactly(exp(x, Vectors.scaled(log(x, y), 0.75)), within(1e-8));
    }

    /** The metric dr² + f(r)² dθ², by Runge and Kutta; the state has a geodesic's place and velocity, and a vector that is carried along it. */
    private static double[] flow(double[] start) {
        UnaryOperator<double[]> rate = s -> {
            double f = 1 + s[0] * s[0];
            double slope = 2 * s[0];
            return new double[] {
                s[2],
                s[3],
                f * slope * s[3] * s[3],
                -2 * slope / f * s[2] * s[3],
                f * slope * s[3] * s[5],
                -slope / f * (s[2] * s[5] + s[3] * s[4])
            };
        };
        double[] s = start;
        for (int step = 0; step < 200; step++) {
            double[] a = rate.apply(s);
            double[] b = rate.apply(Vectors.sum(s, 1 / 400.0, a));
            double[] c = rate.apply(Vectors.sum(s, 1 / 400.0, b));
            double[] d = rate.apply(Vectors.sum(s, 1 / 200.0, c));
            s = Vectors.sum(s, 1 / 1200.0, Vectors.combination(List.of(a, b, c, d), new double[] {1, 2, 2, 1}));
        }
        return s;
    }

    @Test
    void integratedTransportSolvesTheTransportEquation() {
        Manifold surface = provider(
                        Map.of(
                                "exp", a -> Arrays.copyOf(flow(Vectors.join(List.of(a[0], a[1], new double[2]))), 2),
                                "inner",
                                        a -> new double[] {
                                            a[1][0] * a[2][0] + Math.pow(1 + a[0][0] * a[0][0], 2) * a[1][1] * a[2][1]
                                        }),
                        new double[2])
                .manifold();
        double[] x = {0.2, 0};
        double[] end = flow(new double[] {0.2, 0, 0.4, 0.8, 1, 0});
        double[] found =
                surface.at(x).transportTo(Arrays.copyOf(end, 2)).orElseThrow().apply(new double[] {1, 0});
        assertThat(found).containsExactly(new double[] {end[4], end[5] * (1 + end[0] * end[0])}, within(1e-5));
    }

    @Test
    void aSampleTakesFewCallsWhateverItsSize() {
        Manifold sphere = provider(only("exp log project"), NORTH).manifold();
        Trivialization frame = Trivialization.parallel(sphere, NORTH);
        GaussianMixture truth = GaussianMixture.of(
                frame, Gaussian.of(Vectors.unit(new double[] {1, 1, 1}), Covariance.spherical(2, 0.05)));
        calls = 0;
        Sample sample = truth.sample(3000, 0);
        Fit fit = Clusters.of(sample, new int[3000]).fit(frame, Diagnostics.EXACT);
        double[] scores = fit.logDensities(sample.points()).orElseThrow();
        assertThat(calls).isLessThan(200);
        assertThat(fit.mixture().components().get(0).covariance().trace()).isCloseTo(0.1, within(0.005));
        assertThat(scores[7])
                .isCloseTo(fit.mixture().density().logPdf(sample.points().get(7)), within(1e-9));
    }

    @Test
    void aFaultThatShowsOnlyFarOutEndsTheCallThatReachesIt() {
        Map<String, Function<double[][], double[]>> methods = new HashMap<>(only("exp project"));
        methods.put(
                "log",
                a -> Vectors.scaled(Vectors.unit(across(a[0], a[1])), Math.asin(Vectors.norm(across(a[0], a[1])))));
        ForeignProvider provider = provider(methods, NORTH);
        assertThat(provider.brokenLaw()).isEmpty();
        provider.watchLaws();
        assertThat(provider.manifold().distance(NORTH, new double[] {0.8, 0, 0.6}))
                .isCloseTo(Math.asin(0.8), within(1e-12));
        assertThatThrownBy(() -> provider.manifold().distance(NORTH, new double[] {0.8, 0, -0.6}))
                .isInstanceOf(IllegalStateException.class);
        assertThat(refusals).singleElement().asString().contains("exp and log are inverse", "y = (0.8, 0, -0.6)");
    }

    @Test
    void aBrokenLawAndAnotherGeometryAreNamed() {
        Map<String, Function<double[][], double[]>> faults = Map.of(
                "exp",
                a -> Vectors.sum(a[0], 1, a[1]),
                "log",
                a -> across(a[0], a[1]),
                "distance",
                a -> new double[] {Math.pow(Vectors.norm(log(a[0], a[1])), 2)},
                "transport",
                a -> Vectors.scaled(carried(a[0], a[1], a[2]), -1),
                "log_volume_density",
                a -> new double[] {-JacobiFields.logStretch(Vectors.dot(a[1], a[1]))});
        Map<String, String> laws = Map.of(
                "exp",
                "gives points",
                "log",
                "are inverse",
                "distance",
                "is the distance",
                "transport",
                "is parallel",
                "log_volume_density",
                "that of exp");
        faults.forEach((method, fault) -> {
            Map<String, Function<double[][], double[]>> methods = new HashMap<>(only("exp log project"));
            methods.put(method, fault);
            assertThat(provider(methods, NORTH).brokenLaw().orElseThrow()).contains(laws.get(method));
        });
        Plugins plugins = Plugins.installed().withManifold(provider(only("exp log project"), NORTH));
        assertThatThrownBy(() -> plugins.manifold("foreign:signature=1"))
                .hasMessageContaining("differs from the geometry");
        assertThatThrownBy(() -> plugins.withManifold(provider(only("exp log project"), NORTH)))
                .hasMessageContaining("already");
    }
}
