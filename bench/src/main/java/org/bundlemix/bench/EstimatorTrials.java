package org.bundlemix.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.compare.Comparison;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Scenario;
import org.bundlemix.study.compare.Simulation;
import org.bundlemix.study.compare.Simulation.Setting;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * Measures how well {@code em} fits data on curved manifolds and handles outliers, and how often a comparison of
 * estimators reports a difference between equivalent ones.
 */
final class EstimatorTrials {
    private static final int RUNS = 40;
    private static final int POINTS = 800;
    private static final int DRAWS = 1_000_000;
    private static final Path PLUGIN = Path.of("examples/hyperbolic-plugin/target/hyperbolic.jar");

    /**
     * A test case on a curved manifold.
     *
     * @param deviation a standard deviation large enough for the curvature to matter
     * @param effort the multiple of the usual number of draws that integrating its density needs
     */
    record Curved(String spec, double deviation, int effort) {
        Curved(String spec, double deviation) {
            this(spec, deviation, 1);
        }

        GaussianMixture oneGaussian(Plugins plugins) {
            Manifold manifold = plugins.manifold(spec);
            return GaussianMixture.of(
                    plugins.frame(manifold),
                    Gaussian.of(manifold.origin(), Covariance.spherical(manifold.dimension(), deviation * deviation)));
        }
    }

    static final List<Curved> BUILT_IN = List.of(
            new Curved("sphere:dim=2", 0.5),
            new Curved("sphere:dim=10", 0.25),
            new Curved("sphere:dim=20", 0.2),
            new Curved("so3", 0.5),
            new Curved("spd:size=3", 0.5),
            new Curved("landmarks:count=8", 0.15, 2),
            new Curved("landmarks:count=6,dim=3", 0.1, 10),
            new Curved("grassmann:n=5,p=2", 0.2));

    private EstimatorTrials() {}

    static void ofDensities() {
        boolean built = Files.exists(PLUGIN);
        Plugins plugins = built ? Plugins.installed().with(PLUGIN) : Plugins.installed();
        Bench.header(
                "Manifold",
                "SD of the Gaussian",
                "Integral of the density",
                "`em` chooses one component for one Gaussian",
                "`em` chooses three components for three clusters");
        Estimator em = plugins.estimator("em");
        for (Curved curved : Stream.concat(
                        BUILT_IN.stream(),
                        Stream.of(new Curved("hyperbolic:dim=5", 0.5)).filter(any -> built))
                .toList()) {
            GaussianMixture one = curved.oneGaussian(plugins);
            GaussianMixture three = Simulation.on(curved.spec, plugins)
                    .with(Setting.SEPARATION, 4)
                    .scenarios()
                    .get(0)
                    .truth();
            TextbookLaws.Integral integral = TextbookLaws.integral(
                    one.density(), TextbookLaws.about(one.manifold(), curved.deviation), curved.effort * DRAWS);
            Function<GaussianMixture, String> found = truth -> Calibration.share(
                    Calibration.runs(
                            RUNS,
                            seed -> em.fit(truth.sample(POINTS, seed), truth.frame(), seed)
                                    .mixture()
                                    .size()),
                    count -> count == truth.size());
            Bench.row(
                    "`" + curved.spec + "`",
                    curved.deviation,
                    Texts.fixed(integral.value(), 3) + " ± " + Texts.fixed(integral.standardError(), 3),
                    found.apply(one),
                    found.apply(three));
        }
        if (!built) {
            System.out.println("Skipped: " + PLUGIN + " has not been built");
        }
    }

    static void ofOutliers() {
        Bench.header(
                "Scenario",
                "MW2 error of `em`, no outliers",
                "Error of `em:outliers=yes`, no outliers",
                "Error of `em`, 10% outliers",
                "Error of `kmodes`, 10% outliers",
                "Error of `em:outliers=yes`, 10% outliers");
        for (String spec : List.of(
                "euclidean:dim=2",
                "euclidean:dim=20",
                "sphere:dim=2",
                "sphere:dim=10",
                "so3",
                "spd:size=2",
                "landmarks:count=6")) {
            Simulation simulation = Simulation.on(spec)
                    .with(Setting.SEPARATION, 8)
                    .with(Setting.ANISOTROPY, 2)
                    .with(Setting.IMBALANCE, 3);
            outlierRow(
                    "`" + spec + "`",
                    simulation.scenarios().get(0),
                    simulation.with(Setting.OUTLIERS, 0.1).scenarios().get(0));
        }
        outlierRow(
                "The built-in scenarios `sphere` (no outliers) and `outliers`",
                Scenario.builtIn("sphere"),
                Scenario.builtIn("outliers"));
        Scenario sphere = Scenario.builtIn("sphere");
        outlierRow(
                "`sphere`, with uniform outliers",
                sphere,
                contaminated(sphere, random -> Vectors.unit(Randoms.normal(3, random))));
        Scenario flat = Scenario.builtIn("euclidean");
        outlierRow(
                "`euclidean`, with outliers uniform in a cube",
                flat,
                contaminated(flat, random -> random.doubles(3, -1, 1).toArray()));
    }

    private static Scenario contaminated(Scenario clean, Function<RandomGenerator, double[]> outlier) {
        return Scenario.of(clean.name(), clean.truth(), (size, seed) -> {
            Scenario.Draw draw = clean.draw(size - size / 10, seed);
            RandomGenerator random = Calibration.data(seed);
            List<double[]> stray = Stream.generate(() -> outlier.apply(random))
                    .limit(size / 10)
                    .toList();
            return new Scenario.Draw(
                    Sample.of(
                            draw.training().manifold(),
                            Stream.concat(draw.training().points().stream(), stray.stream())
                                    .toList()),
                    draw.heldOut());
        });
    }

    private static void outlierRow(String name, Scenario clean, Scenario dirty) {
        Bench.row(
                name,
                error(clean, "em"),
                error(clean, "em:outliers=yes"),
                error(dirty, "em"),
                error(dirty, "kmodes"),
                error(dirty, "em:outliers=yes"));
    }

    private static String error(Scenario scenario, String spec) {
        Estimator estimator = Plugins.installed().estimator(spec);
        return Texts.fixed(
                Calibration.runs(
                                RUNS,
                                seed -> MixtureWasserstein.distance(
                                        estimator
                                                .fit(
                                                        scenario.draw(500, seed).training(),
                                                        scenario.truth().frame(),
                                                        seed)
                                                .mixture(),
                                        scenario.truth()))
                        .stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow(),
                3);
    }

    /**
     * Measures how often two equivalent estimators are declared different. The comparisons run one at a time, as a
     * user's would, because running times are tested too.
     */
    static void ofCopies() {
        Bench.header(
                "Two copies of one estimator",
                "Samples from each scenario",
                "Benchmarks with a false significant difference");
        List<Scenario> scenarios =
                Simulation.on("sphere").with(Setting.SEPARATION, 2, 4).scenarios();
        Estimator rough = Plugins.installed().estimator("kmeans:k=4,restarts=1");
        Map<String, Estimator> copies = new LinkedHashMap<>();
        copies.put("Identical fits, so that only the running times differ", rough);
        copies.put("Fits from different random starts", (sample, frame, seed) -> rough.fit(sample, frame, ~seed));
        copies.forEach((name, copy) -> {
            for (int seeds : List.of(5, 20)) {
                List<Results> benchmarks = LongStream.range(0, Calibration.RUNS)
                        .mapToObj(run -> Comparison.of(scenarios)
                                .withEstimator("one", rough)
                                .withEstimator("other", copy)
                                .withSeeds(Calibration.FIRST_SEED + run * seeds, seeds)
                                .run())
                        .toList();
                Bench.row(
                        name,
                        seeds,
                        Calibration.share(
                                benchmarks,
                                results -> results.differences("one").stream()
                                        .anyMatch(difference -> difference.adjustedPValue() <= 0.05)));
            }
        });
    }
}
