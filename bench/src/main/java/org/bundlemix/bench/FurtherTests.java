package org.bundlemix.bench;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Baselines;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Regression;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.transport.GroundCost;

/**
 * Measures the false positive rates of further tests (a second change point, a capped cost, regression, and contrasts
 * with a control), beside the same tests on the distance between means. The populations are drawn from {@link Clouds},
 * with 24 to 60 points each.
 */
final class FurtherTests {
    private static final double LEVEL = 0.05;
    private static final int PERMUTATIONS = 199;
    private static final Settings SHARED = Settings.of(Clouds.FRAME.manifold()).withEstimator("shared");

    /** Whether the test on MW2 rejected, and whether the baseline test on the distance between means did. */
    private record Alarms(boolean ours, boolean byMeans) {}

    private FurtherTests() {}

    static void run() {
        Bench.header(
                "Effect that is tested for but absent",
                "Runs",
                "False positives with MW2",
                "False positives with the distance between means");
        row("A second change point, in a series with one true step", FurtherTests::secondChange);
        row("A change point, with the cost capped by `--cap auto`", FurtherTests::capped);
        row("An effect of a three-level factor, in `regress`", FurtherTests::regression);
        row(
                "A difference from the control in any of three groups, when only a fourth group differs",
                FurtherTests::contrasts);
    }

    private static void row(String name, LongFunction<Alarms> run) {
        List<Alarms> runs = Calibration.runs(Calibration.RUNS, run);
        Bench.row(name, runs.size(), Calibration.share(runs, Alarms::ours), Calibration.share(runs, Alarms::byMeans));
    }

    /**
     * Generates {@code count} populations, of which those selected by {@code shifted} are displaced by 4 along the
     * first axis.
     */
    private static List<Sample> populations(int count, IntPredicate shifted, long seed) {
        RandomGenerator random = Calibration.data(seed);
        double[] axis = Vectors.axis(Clouds.DIMENSION, 0);
        return IntStream.range(0, count)
                .mapToObj(p -> Clouds.sample(
                        random.nextInt(24, 61), () -> Vectors.sum(Clouds.point(random), shifted.test(p) ? 4 : 0, axis)))
                .toList();
    }

    private static Alarms secondChange(long seed) {
        return changesBeyond(1, SHARED, populations(40, p -> p >= 20, seed), seed);
    }

    private static Alarms capped(long seed) {
        return changesBeyond(
                0, SHARED.withGroundCost(GroundCost.cappedAutomatically()), populations(20, p -> false, seed), seed);
    }

    private static Alarms changesBeyond(int real, Settings settings, List<Sample> series, long seed) {
        Segmentation ours =
                Calibration.findings(settings, series, Clouds.FRAME, seed).segmentation();
        Segmentation byMeans = EDivisive.defaults().withAutomaticBlock().search(Baselines.ofMeans(series), seed);
        return new Alarms(ours.boundaries().length > real, byMeans.boundaries().length > real);
    }

    private static Alarms regression(long seed) {
        List<Sample> samples = populations(18, p -> false, seed);
        double[][] indicators = IntStream.range(0, samples.size())
                .mapToObj(p -> new double[] {p < 3 ? 1 : 0, p >= 3 && p < 9 ? 1 : 0})
                .toArray(double[][]::new);
        Regression regression = Regression.global(
                samples.stream()
                        .map(sample ->
                                KMeans.of(2).fit(sample, Clouds.FRAME, seed).mixture())
                        .toList(),
                indicators);
        return new Alarms(
                regression.test(PERMUTATIONS, seed).pValue() <= LEVEL,
                regression.test(Baselines.ofMeans(samples), PERMUTATIONS, seed).pValue() <= LEVEL);
    }

    /** Tests four levels of five populations each against eight controls. Only the level "shifted" truly differs. */
    private static Alarms contrasts(long seed) {
        List<String> levels = IntStream.range(0, 28)
                .mapToObj(p -> p < 20 ? List.of("a", "b", "c", "shifted").get(p / 5) : "control")
                .toList();
        List<String> names =
                IntStream.range(0, levels.size()).mapToObj(Integer::toString).toList();
        List<Sample> samples = populations(levels.size(), p -> levels.get(p).equals("shifted"), seed);
        Anova design = Anova.of(Sheet.of("the sheet", names).withFactor("level", levels), "level")
                .withControl("control")
                .withPermutations(PERMUTATIONS);
        Analysis analysis = Study.of(SHARED.withDesign(design).withSeed(seed).withThreads(1))
                .analyze(IntStream.range(0, names.size())
                        .mapToObj(p -> Population.ofSample(names.get(p), samples.get(p)))
                        .toList());
        return new Alarms(
                anyFalse(analysis.groups().orElseThrow().table()),
                anyFalse(design.run(Baselines.ofMeans(samples).withNames(names), seed)));
    }

    private static boolean anyFalse(AnovaTable table) {
        Checks.count("contrasts", table.contrasts().size(), 4);
        return table.contrasts().stream()
                .anyMatch(contrast -> !contrast.second().equals("shifted") && contrast.adjustedPValue() <= LEVEL);
    }
}
