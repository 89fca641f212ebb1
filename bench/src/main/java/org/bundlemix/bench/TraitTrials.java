package org.bundlemix.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Population;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/**
 * Measures how often a planted effect on a trait is reported first, how often its interval covers the true value, and
 * the false positive rate on each geometry.
 */
final class TraitTrials {
    /**
     * The number of control populations. The groups are deliberately unbalanced, and the populations' sizes vary too.
     */
    private static final int CONTROLS = 7;

    private static final int TREATED = 9;

    /**
     * Draws one observation, given whether its population is treated and that population's standard normal random
     * effect.
     */
    private interface Draw {
        double[] of(boolean treated, double own, RandomGenerator random);
    }

    private record Planted(
            String name,
            String manifold,
            int size,
            Draw draw,
            Predicate<Effect> isIt,
            ToDoubleFunction<Effect> truth) {}

    private TraitTrials() {}

    private static List<Planted> planted() {
        double tilt = 0.35;
        return List.of(
                new Planted(
                        "The aspect ratio of ellipses rises from 1.5 to 1.7",
                        "contour:segments=16",
                        20,
                        (treated, own, random) ->
                                ellipse((treated ? 1.7 : 1.5) + 0.03 * own + 0.15 * random.nextGaussian(), random),
                        named("aspect ratio"),
                        effect -> 0.2),
                new Planted(
                        "One of the ten correlations in a covariance matrix rises from 0.6 to 0.7",
                        "spd",
                        20,
                        (treated, own, random) -> covariance((treated ? 0.7 : 0.6) + 0.015 * own, random),
                        named("correlation of 1 and 2"),
                        effect -> 0.1),
                new Planted(
                        "One of three angles, each with an SD of 1.5 radians, shifts by 1 radian",
                        "torus",
                        40,
                        (treated, own, random) -> Vectors.sum(
                                new double[] {(treated ? 1 : 0) + 0.1 * own, 0, 0}, 1.5, Randoms.normal(3, random)),
                        named("angle 1"),
                        effect -> 1),
                new Planted(
                        "A girdle (directions near one great circle) tilts by 20°",
                        "sphere",
                        40,
                        (treated, own, random) -> girdle((treated ? tilt : 0) + 0.03 * own, random),
                        named("x1 of the girdle's pole"),
                        effect -> Math.sin(tilt)),
                new Planted(
                        "One cluster's share rises from 50% to 80%",
                        "euclidean",
                        60,
                        (treated, own, random) -> Vectors.sum(
                                Randoms.normal(4, random),
                                random.nextDouble() < (treated ? 0.8 : 0.5) + 0.04 * own ? 8 : 0,
                                Vectors.axis(4, 0)),
                        effect -> effect.statistic() == Difference.Kind.SHARE,
                        effect -> effect.measured().type().contains("high x1") ? 30 : -30));
    }

    private static Predicate<Effect> named(String measure) {
        return effect -> effect.summary().name().equals(measure)
                && effect.measured().type().isEmpty();
    }

    static void ofPlanted() {
        Bench.header(
                "True effect",
                "Runs",
                "Omnibus test rejects",
                "Changed trait is listed first",
                "Confidence interval covers the true change");
        for (Planted each : planted()) {
            List<TermFinding> runs =
                    Calibration.runs(Calibration.RUNS / 2, seed -> finding(each.manifold, each.size, each.draw, seed));
            Bench.row(
                    each.name,
                    runs.size(),
                    Calibration.share(runs, run -> run.pValue() <= Experiment.LEVEL),
                    Calibration.share(runs, run -> named(run).limit(1).anyMatch(each.isIt)),
                    Calibration.share(
                            runs,
                            run -> run.effects().stream()
                                    .filter(each.isIt)
                                    .limit(1)
                                    .anyMatch(effect -> effect.lower() <= each.truth.applyAsDouble(effect)
                                            && each.truth.applyAsDouble(effect) <= effect.upper())));
        }
    }

    static void ofNoEffect() {
        Bench.header(
                "Geometry, with no true effect",
                "Runs",
                "Omnibus test rejects",
                "Any difference is reported",
                "Omnibus test rejects, for 21 single observations against 27");
        Map<String, Draw> geometries = new LinkedHashMap<>();
        planted()
                .forEach(each ->
                        geometries.put(each.manifold, (treated, own, random) -> each.draw.of(false, own, random)));
        for (String spec : List.of(
                "curve:dim=2,segments=12,rotation=fixed",
                "landmarks:count=6",
                "landmarks:count=5,dim=3",
                "triangle",
                "axes:dim=2",
                "so3",
                "se2",
                "se3",
                "simplex:parts=5",
                "grassmann:n=4,p=2",
                "product:factors=torus(dim=1)+euclidean(dim=2)")) {
            Manifold manifold = Generated.PLUGINS.manifold(spec);
            TangentSpace space = manifold.at(manifold.origin());
            double deviation = 0.5 / Math.sqrt(manifold.dimension());
            geometries.put(
                    spec,
                    (treated, own, random) -> manifold.toObservation(space.exp(space.vector(Vectors.scaled(
                            Vectors.sum(
                                    Randoms.normal(manifold.dimension(), random),
                                    0.3 * own,
                                    Vectors.axis(manifold.dimension(), 0)),
                            deviation)))));
        }
        geometries.forEach((spec, draw) -> {
            List<TermFinding> runs = Calibration.runs(Calibration.RUNS, seed -> finding(spec, 8, draw, seed));
            Bench.row(
                    "`" + spec + "`",
                    runs.size(),
                    Calibration.share(runs, run -> run.pValue() <= Experiment.LEVEL),
                    Calibration.share(runs, run -> named(run).findAny().isPresent()),
                    Calibration.share(
                            Calibration.runs(Calibration.RUNS, seed -> ofSpecimens(spec, draw, seed)),
                            pValue -> pValue <= Experiment.LEVEL));
        });
    }

    private static Stream<Effect> named(TermFinding finding) {
        return finding.effects().stream()
                .filter(effect -> effect.adjustedPValue() <= Experiment.LEVEL
                        && !effect.measured().trait().isSize());
    }

    private static Anova design(int controls, int treated) {
        return Anova.of(Experiment.sheet(controls + treated, row -> row < controls ? 0 : 1, row -> 0), "a")
                .withPermutations(199);
    }

    private static TermFinding finding(String manifold, int size, Draw draw, long seed) {
        Experiment experiment = new Experiment(
                "",
                Settings.of(manifold).withEstimator("gaussian"),
                design(CONTROLS, TREATED),
                "a",
                random -> IntStream.range(0, CONTROLS + TREATED)
                        .mapToObj(p -> {
                            double own = random.nextGaussian();
                            return Population.ofValues(
                                    Integer.toString(p),
                                    Stream.generate(() -> draw.of(p >= CONTROLS, own, random))
                                            .limit(random.nextInt(size, 2 * size))
                                            .toList());
                        })
                        .toList());
        return experiment.finding(experiment.compared(seed));
    }

    private static double ofSpecimens(String manifold, Draw draw, long seed) {
        RandomGenerator random = Calibration.data(seed);
        return Study.of(Settings.of(manifold)
                        .withDesign(design(3 * CONTROLS, 3 * TREATED))
                        .withQuestion(Question.Kind.SPECIMENS)
                        .withSeed(seed)
                        .withThreads(1)
                        .withPlugins(Generated.PLUGINS))
                .analyze(List.of(Population.ofValues(
                        "all",
                        Stream.generate(() -> draw.of(false, 0, random))
                                .limit(3 * (CONTROLS + TREATED))
                                .toList())))
                .findings()
                .orElseThrow()
                .terms()
                .get(0)
                .pValue();
    }

    private static double[] ellipse(double aspectRatio, RandomGenerator random) {
        double[] ripple = Vectors.scaled(Randoms.normal(2, random), 0.015);
        return Generated.outline(
                48,
                angle -> (1 + ripple[0] * Math.cos(3 * angle) + ripple[1] * Math.sin(5 * angle))
                        / Math.hypot(Math.cos(angle) / aspectRatio, Math.sin(angle)));
    }

    /**
     * Returns a random 5 x 5 covariance matrix with varying variances. The correlation of the first two variables is
     * within 0.07 of {@code first}, and every other correlation is within 0.07 of 0.6.
     */
    private static double[] covariance(double first, RandomGenerator random) {
        int n = 5;
        double[] deviations = Arrays.stream(Randoms.normal(n, random))
                .map(z -> Math.exp(0.2 * z))
                .toArray();
        double[] matrix = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double correlation = i == j ? 1 : (i == 1 ? first : 0.6) + random.nextDouble(-0.07, 0.07);
                matrix[i * n + j] = correlation * deviations[i] * deviations[j];
                matrix[j * n + i] = matrix[i * n + j];
            }
        }
        return matrix;
    }

    /**
     * Returns a direction near the great circle whose pole is tilted by {@code tilt} radians from the third axis toward
     * the first.
     */
    private static double[] girdle(double tilt, RandomGenerator random) {
        double around = random.nextDouble(2 * Math.PI);
        double[] level = Vectors.unit(new double[] {Math.cos(around), Math.sin(around), 0.2 * random.nextGaussian()});
        return new double[] {
            level[0] * Math.cos(tilt) + level[2] * Math.sin(tilt),
            level[1],
            level[2] * Math.cos(tilt) - level[0] * Math.sin(tilt)
        };
    }
}
