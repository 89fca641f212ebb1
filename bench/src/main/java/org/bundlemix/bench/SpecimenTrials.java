package org.bundlemix.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Classification;
import org.bundlemix.inference.Discriminant;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.NearestNeighbours;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/**
 * Measures how often the analysis of specimens identifies the right landmark, and how accurately specimens are
 * classified.
 */
final class SpecimenTrials {
    private static final int LANDMARKS = 20;
    private static final int MOVED = 7;
    private static final double NOISE = 0.05;

    private SpecimenTrials() {}

    /**
     * Analyses simulated specimens whose landmarks lie near a unit circle or, in 3D, near the curve (cos t, sin t, cos
     * 2t). Each landmark has its own noise level, and in the first third of the specimens one landmark is displaced by
     * {@code move}.
     */
    static Analysis analysis(int count, int landmarks, int space, double move, long seed) {
        RandomGenerator random = Calibration.data(seed);
        List<double[]> shapes = IntStream.range(0, count)
                .mapToObj(i -> IntStream.range(0, landmarks * space)
                        .mapToDouble(j -> {
                            int landmark = j / space;
                            double angle = 2 * Math.PI * landmark / landmarks;
                            return (j % space == 0
                                            ? Math.cos(angle)
                                            : j % space == 1 ? Math.sin(angle) : Math.cos(2 * angle))
                                    + NOISE * (0.5 + (double) landmark / landmarks) * random.nextGaussian()
                                    + (i < count / 3 && j == (MOVED - 1) * space ? move : 0);
                        })
                        .toArray())
                .toList();
        Anova design = Anova.of(Experiment.sheet(count, i -> i < count / 3 ? 1 : 0, i -> 0), "a");
        return Study.of(Settings.of("landmarks:dim=" + space)
                        .withDesign(design)
                        .withQuestion(Question.Kind.SPECIMENS)
                        .withSeed(seed)
                        .withPlugins(Generated.PLUGINS))
                .analyze(List.of(Population.ofValues("all", shapes)));
    }

    static List<Effect> named(double move, long seed) {
        return analysis(45, LANDMARKS, 2, move, seed).findings().orElseThrow().terms().get(0).effects().stream()
                .filter(effect -> effect.adjustedPValue() <= Experiment.LEVEL
                        && !effect.measured().trait().isSize())
                .toList();
    }

    static boolean namesTheMoved(List<Effect> named) {
        return named.stream()
                .limit(1)
                .anyMatch(first -> first.measured().trait().vertices().contains(MOVED));
    }

    static void ofNaming() {
        Bench.header(
                "Displacement of one landmark, in SDs of the noise",
                "Runs",
                "Any landmark is reported to differ",
                "Moved landmark is listed first");
        for (double move : new double[] {0, 1.5, 2}) {
            List<List<Effect>> runs = Calibration.runs(
                    move == 0 ? Calibration.RUNS : Calibration.RUNS / 2, seed -> named(move * NOISE, seed));
            Bench.row(
                    Texts.exact(move),
                    runs.size(),
                    Calibration.share(runs, run -> !run.isEmpty()),
                    move == 0 ? "" : Calibration.share(runs, SpecimenTrials::namesTheMoved));
        }
    }

    /**
     * Measures classification accuracy for three classes of 8, 12 and 16 items. The standard deviation on axis j,
     * counted from 1, is 1 / √j.
     */
    static void ofClasses() {
        Bench.header(
                "Dimensions",
                "Shift of each class's mean",
                "Runs",
                "Balanced accuracy of the discriminant",
                "Runs with p at most 0.05",
                "Balanced accuracy of the nearest neighbour");
        Sheet sheet = Experiment.sheet(36, i -> i < 8 ? 0 : i < 20 ? 1 : 2, i -> 0);
        for (int dimension : new int[] {5, 200}) {
            for (double shift : new double[] {0, 1.5}) {
                List<List<Classification>> runs =
                        Calibration.runs(shift == 0 ? Calibration.RUNS : Calibration.RUNS / 4, seed -> {
                            RandomGenerator random = Calibration.data(seed);
                            DistanceMatrix distances = Generated.distances(Arrays.stream(sheet.codes("a"))
                                            .mapToObj(own -> IntStream.range(0, dimension)
                                                    .mapToDouble(j -> random.nextGaussian() / Math.sqrt(j + 1)
                                                            + (j == own + 2 ? shift : 0))
                                                    .toArray())
                                            .toArray(double[][]::new))
                                    .withNames(sheet.rows());
                            return List.of(
                                    Discriminant.of(sheet, "a")
                                            .withPermutations(39)
                                            .run(distances, seed),
                                    NearestNeighbours.of(sheet, "a")
                                            .withPermutations(1)
                                            .run(distances, seed));
                        });
                IntFunction<String> accuracy = method -> Texts.rounded(
                                100
                                        * runs.stream()
                                                .mapToDouble(
                                                        run -> run.get(method).balancedAccuracy())
                                                .average()
                                                .orElseThrow(),
                                3)
                        + "%";
                Bench.row(
                        dimension,
                        Texts.exact(shift),
                        runs.size(),
                        accuracy.apply(0),
                        Calibration.share(runs, run -> run.get(0).pValue() <= Experiment.LEVEL),
                        accuracy.apply(1));
            }
        }
    }
}
