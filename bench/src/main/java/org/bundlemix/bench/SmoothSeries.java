package org.bundlemix.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Course;
import org.bundlemix.study.Settings;

/**
 * Measures what is reported for series that are not stationary but have no change point: smooth curves, and random
 * walks.
 */
final class SmoothSeries {
    private static final int LENGTH = 40;
    private static final int POINTS = 60;
    private static final Settings ONE_GAUSSIAN = Settings.of("euclidean").withEstimator("gaussian");

    private SmoothSeries() {}

    static void run() {
        Bench.header(
                "True path of a series with no break", "Runs", "A break is reported", "A smooth trend is reported");
        for (SeriesCase each :
                Stream.concat(curves().stream(), walks().stream()).toList()) {
            List<Course> runs = Calibration.runs(Calibration.RUNS, each::course);
            Bench.row(
                    each.name(),
                    runs.size(),
                    Calibration.share(runs, SeriesCase::claimsABreak),
                    Calibration.share(runs, run -> run.isClaimed() && SeriesCase.isADrift(run)));
        }
    }

    static List<SeriesCase> curves() {
        return List.of(
                Courses.of(
                        "One cluster's share rises from 10% and levels off at 50%",
                        new int[0], t -> Courses.USUAL.withShare(3, 0.5 - 0.4 * Math.exp(-t / 8.0))),
                curve("The mean levels off over time t, as 1 - exp(-t / 8)", t -> 1 - Math.exp(-t / 8)),
                curve("The mean levels off over time t, as 3 (1 - exp(-t / 4))", t -> 3 * (1 - Math.exp(-t / 4))),
                curve("The mean levels off over time t, as 4 t / (t + 5)", t -> 4 * t / (t + 5)),
                curve("The mean grows over time t, as exp(t / 10) / 20", t -> Math.exp(t / 10) / 20),
                curve(
                        "The mean is logistic in time t, as 3 / (1 + exp(5 - t / 4))",
                        t -> 3 / (1 + Math.exp(5 - t / 4))),
                curve(
                        "The mean rises and falls over time t, as 2 sin(πt / 39)",
                        t -> 2 * Math.sin(Math.PI * t / (LENGTH - 1))));
    }

    static List<SeriesCase> walks() {
        return List.of(
                walk(3, 3, LENGTH, 0.05),
                walk(3, 3, LENGTH, 0.1),
                walk(3, 3, LENGTH, 0.3),
                walk(3, 3, LENGTH, 1),
                walk(3, 3, 20, 0.3),
                walk(3, 3, 100, 0.3),
                walk(3, 10, LENGTH, 0.3),
                walk(1, 3, LENGTH, 0.1),
                walk(1, 3, LENGTH, 0.3));
    }

    private static SeriesCase curve(String name, DoubleUnaryOperator mean) {
        return ofMeans(
                name,
                random -> IntStream.range(0, LENGTH)
                        .mapToObj(t -> Vectors.scaled(Vectors.axis(3, 0), mean.applyAsDouble(t)))
                        .toList());
    }

    private static SeriesCase walk(int directions, int dimension, int length, double step) {
        return ofMeans(
                "A random walk in " + directions + " of " + dimension + " dimensions, with " + length + " steps of SD "
                        + step + " in each",
                random -> {
                    List<double[]> means = new ArrayList<>();
                    double[] place = new double[dimension];
                    for (int t = 0; t < length; t++) {
                        for (int j = 0; j < directions; j++) {
                            place[j] += step * random.nextGaussian();
                        }
                        means.add(place.clone());
                    }
                    return means;
                });
    }

    /**
     * Returns a series in which each population is Gaussian, with standard deviation 1, about the corresponding mean
     * from {@code drawn}.
     */
    private static SeriesCase ofMeans(String name, Function<RandomGenerator, List<double[]>> drawn) {
        return new SeriesCase(name, ONE_GAUSSIAN, new int[0], random -> study -> {
            List<double[]> means = drawn.apply(random);
            return study.compare(study.fit(IntStream.range(0, means.size())
                    .mapToObj(t -> Population.ofValues(
                            Integer.toString(t),
                            Stream.generate(() ->
                                            Vectors.sum(means.get(t), 1, Randoms.normal(means.get(t).length, random)))
                                    .limit(POINTS)
                                    .toList()))
                    .toList()));
        });
    }
}
