package org.bundlemix.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Baselines;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Prepared;
import org.bundlemix.study.Settings;
import org.bundlemix.study.VisitedPopulation;

/**
 * Measures the power to detect a small change in a series, for the {@code shared} estimator and for two baseline
 * distances under the same test, on the same simulated series.
 */
final class Power {
    private static final int LENGTH = 30;
    private static final int SIZE = 80;
    private static final int CHANGE = 15;

    private Power() {}

    static List<SeriesCase> cases() {
        List<SeriesCase> cases = new ArrayList<>();
        SharedData.video().ifPresent(video -> {
            Sample pool = Sample.pool(video.samples());
            double[] rounder = tilt(video);
            cases.add(of(
                    "Rounder contours become more common", video.frame(), random -> rounding(pool, rounder, random)));
        });
        cases.add(of(
                "The SD of a single cluster grows by 8%",
                Clouds.FRAME,
                random -> series(after ->
                        Clouds.point(0, Vectors.scaled(Randoms.normal(Clouds.DIMENSION, random), after ? 1.08 : 1)))));
        cases.add(of(
                "The SD within each of two clusters grows by 12%",
                Clouds.FRAME,
                random -> series(after -> Clouds.point(
                        Clouds.cluster(random),
                        Vectors.scaled(Randoms.normal(Clouds.DIMENSION, random), after ? 1.12 : 1)))));
        cases.add(of(
                "A small extra cluster grows from 1% to 5% of the points",
                Clouds.FRAME,
                random -> series(after -> random.nextDouble() < (after ? 0.05 : 0.01)
                        ? Vectors.sum(
                                Clouds.point(0, Randoms.normal(Clouds.DIMENSION, random)),
                                4,
                                Vectors.axis(Clouds.DIMENSION, 3))
                        : Clouds.point(random))));
        cases.add(of(
                "Every point shifts by 0.2 along one axis",
                Clouds.FRAME,
                random -> series(after ->
                        Vectors.sum(Clouds.point(random), after ? 0.2 : 0, Vectors.axis(Clouds.DIMENSION, 3)))));
        return cases;
    }

    private static List<Sample> series(Function<Boolean, double[]> point) {
        return IntStream.range(0, LENGTH)
                .mapToObj(t -> Clouds.sample(SIZE, () -> point.apply(t >= CHANGE)))
                .toList();
    }

    /**
     * Samples a series from {@code pool} without replacement: uniformly before the change, and with probabilities
     * proportional to {@code rounder} after it.
     */
    private static List<Sample> rounding(Sample pool, double[] rounder, RandomGenerator random) {
        double[] even = Vectors.filled(pool.size(), 1);
        double[] tilted = rounder.clone();
        int[] order = new int[LENGTH * SIZE];
        for (int i = 0; i < order.length; i++) {
            order[i] = Randoms.pick(i < CHANGE * SIZE ? even : tilted, random);
            even[order[i]] = 0;
            tilted[order[i]] = 0;
        }
        // Without this shuffle, the first populations after the change would get more of the high-probability contours.
        Randoms.shuffle(order, CHANGE * SIZE, order.length, random);
        return SharedData.dealt(
                pool, order, IntStream.generate(() -> SIZE).limit(LENGTH).toArray());
    }

    /** Returns a sampling weight exp(0.2 z) for each contour, where z is its standardised circularity. */
    private static double[] tilt(Prepared video) {
        double[] circularity = video.populations().stream()
                .flatMap(frame -> frame.observations().stream())
                .mapToDouble(each -> circularity(each.values()))
                .toArray();
        double[] centred = Vectors.sum(
                circularity, -Vectors.total(circularity) / circularity.length, Vectors.filled(circularity.length, 1));
        return Arrays.stream(Vectors.unit(centred))
                .map(z -> Math.exp(0.2 * z * Math.sqrt(centred.length)))
                .toArray();
    }

    private static double circularity(double[] z) {
        double area = 0;
        double perimeter = 0;
        for (int i = 0; i < z.length; i += 2) {
            int next = (i + 2) % z.length;
            area += (z[i] * z[next + 1] - z[next] * z[i + 1]) / 2;
            perimeter += Math.hypot(z[next] - z[i], z[next + 1] - z[i + 1]);
        }
        return 4 * Math.PI * Math.abs(area) / (perimeter * perimeter);
    }

    private static SeriesCase of(
            String change, Trivialization frame, Function<RandomGenerator, List<Sample>> generator) {
        return SeriesCase.ofSamples(
                change, Settings.of(frame.manifold()).withEstimator("shared"), frame, new int[] {CHANGE}, generator);
    }

    static void run() {
        Bench.header(
                "Change",
                "Runs",
                "Exchangeability is rejected",
                "A break is reported",
                "Power of E-divisive on MW2",
                "Power of E-divisive on means",
                "Power of E-divisive on energy distance");
        EDivisive search = EDivisive.defaults().withAutomaticBlock();
        for (SeriesCase each : cases()) {
            List<List<Boolean>> runs = Calibration.runs(Calibration.RUNS / 2, seed -> {
                ComparedPopulations compared = each.compared(seed);
                Courses.Both both = Courses.Both.of(compared);
                List<Sample> series = compared.visit("Collecting", VisitedPopulation::sample);
                return List.of(
                        both.course().order().pValue() <= search.significance(),
                        SeriesCase.claimsABreak(both.course()),
                        both.paperFinds(),
                        Calibration.foundChange(search.search(Baselines.ofMeans(series), seed)),
                        Calibration.foundChange(search.search(Baselines.ofEnergy(series), seed)));
            });
            Bench.row(Stream.concat(
                            Stream.of(each.name(), runs.size()),
                            IntStream.range(0, runs.get(0).size())
                                    .mapToObj(method -> Calibration.share(runs, run -> run.get(method))))
                    .toArray());
        }
    }
}
