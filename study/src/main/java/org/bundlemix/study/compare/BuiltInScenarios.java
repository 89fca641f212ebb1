package org.bundlemix.study.compare;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.demo.ParticleSeries;

/**
 * The built-in benchmark scenarios: three well-separated clusters on each manifold, and harder cases (overlap, unequal
 * weights, outliers and high dimension).
 */
final class BuiltInScenarios {
    private static final int CURVE_EDGES = 60;
    private static final int CURVES_PER_POPULATION = 300;

    private BuiltInScenarios() {}

    /**
     * Returns a supplier of each scenario by name. The scenarios are built on demand, because some are slow to
     * generate.
     */
    static Map<String, Supplier<Scenario>> all() {
        Plugins plugins = Plugins.installed();
        Map<String, Supplier<Scenario>> all = new LinkedHashMap<>();
        for (String spec : List.of(
                "sphere:dim=2",
                "euclidean:dim=3",
                "torus:dim=2",
                "so3",
                "se2",
                "se3",
                "spd:size=3",
                "triangle",
                "landmarks:count=6",
                "grassmann:n=4,p=2",
                "axes:dim=2",
                "simplex:parts=4",
                "product:factors=sphere(dim=2)+euclidean(dim=1)")) {
            String name = Spec.of(spec).name();
            all.put(name, () -> Scenario.ofMixture(name, ring(plugins, spec, 0.5, 1, 1, 1)));
        }
        all.put(
                "contour",
                () -> Scenario.ofData(
                        "contour",
                        Study.of(Settings.of("contour"))
                                .prepare(ParticleSeries.generate(0).subList(12, 24))));
        Map.of("landmarks-3d", "landmarks:count=8,dim=3", "landmarks-sized", "landmarks:count=6,size=1")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(each -> all.put(
                        each.getKey(),
                        () -> Scenario.ofMixture(each.getKey(), ring(plugins, each.getValue(), 0.4, 1, 1, 1))));
        all.put(
                "curve",
                () -> Scenario.ofData("curve", Study.of(Settings.of("curve")).prepare(waves())));
        all.put("overlap", () -> Scenario.ofMixture("overlap", ring(plugins, "sphere:dim=2", 0.09, 1, 1, 1)));
        all.put("unequal", () -> Scenario.ofMixture("unequal", ring(plugins, "sphere:dim=2", 0.5, 0.8, 0.14, 0.06)));
        all.put("outliers", () -> {
            GaussianMixture truth = ring(plugins, "sphere:dim=2", 0.5, 1, 1, 1);
            Gaussian wide = Gaussian.of(truth.manifold().origin(), Covariance.spherical(2, 1));
            return Scenario.ofMixture("outliers", truth).withOutliers(0.1, GaussianMixture.of(truth.frame(), wide));
        });
        all.put(
                "high-dimension",
                () -> Scenario.ofMixture("high-dimension", ring(plugins, "sphere:dim=100", 0.5, 1, 1, 1)));
        return all;
    }

    /** Returns three populations of sine-like curves, with one, two and three half waves, of random height and skew. */
    private static List<Population> waves() {
        RandomGenerator random = Randoms.stream(0, 0);
        IntFunction<double[]> curve = halves -> {
            double height = 0.3 * Math.exp(0.1 * random.nextGaussian());
            double skew = Math.exp(0.1 * random.nextGaussian());
            return IntStream.rangeClosed(0, CURVE_EDGES)
                    .mapToDouble(i -> (double) i / CURVE_EDGES)
                    .flatMap(x -> DoubleStream.of(x, height * Math.sin(Math.PI * halves * Math.pow(x, skew))))
                    .toArray();
        };
        return IntStream.rangeClosed(1, 3)
                .mapToObj(halves -> Population.ofValues(
                        Integer.toString(halves),
                        Stream.generate(() -> curve.apply(halves))
                                .limit(CURVES_PER_POPULATION)
                                .toList()))
                .toList();
    }

    /** Returns a mixture whose components lie on a circle around the origin, each elongated along that circle. */
    private static GaussianMixture ring(Plugins plugins, String spec, double radius, double... weights) {
        Trivialization frame = plugins.frame(plugins.manifold(spec));
        Chart origin = Chart.of(frame, frame.manifold().origin());
        int d = frame.rank();
        List<Gaussian> components = IntStream.range(0, weights.length)
                .mapToObj(k -> {
                    double angle = 2 * Math.PI * k / weights.length;
                    double[] mean = origin.point(
                            Arrays.copyOf(new double[] {radius * Math.cos(angle), radius * Math.sin(angle)}, d));
                    double[] along = Arrays.copyOf(new double[] {-0.12 * Math.sin(angle), 0.12 * Math.cos(angle)}, d);
                    return Gaussian.of(
                            mean, Covariance.ofFactor(d, new double[][] {along}).plusNoise(0.003 / d));
                })
                .toList();
        return GaussianMixture.of(frame, weights, components);
    }
}
