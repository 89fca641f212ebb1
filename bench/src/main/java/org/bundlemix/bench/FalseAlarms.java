package org.bundlemix.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.PermutationTests;
import org.bundlemix.study.Settings;

/** Measures false positive rates: how often a change is found in a series that has none. */
final class FalseAlarms {
    private static final int LENGTH = 20;
    private static final int DEPENDENT_LENGTH = 60;
    private static final double CORRELATION = 0.5;
    /** EM with a reduced search, because its default search is twenty times slower than the other estimators. */
    private static final String EM = "em:max-k=3,restarts=1";

    private static final List<String> ESTIMATORS = List.of("gaussian", "kmeans", EM, "kmodes", "shared");

    /** The number of contours in the pool that all runs draw from. Their elastic distances are computed only once. */
    private static final int CONTOUR_POOL = 2000;

    /** The number of runs for a table's last column, which shows the original paper's test for comparison. */
    private static final int CONTROL_RUNS = 40;

    private FalseAlarms() {}

    /** Returns the number of runs for an estimator and a frame. Slow cases get a quarter of the usual number. */
    private static int runs(String estimator, Trivialization frame) {
        return estimator.equals(EM)
                        || estimator.equals("kmeans")
                        || frame.manifold().preparation().isPresent()
                ? Calibration.RUNS / 4
                : Calibration.RUNS;
    }

    private static Map<String, int[]> sizes() {
        Map<String, int[]> sizes = new LinkedHashMap<>();
        sizes.put("False positives with 30 points in every population", growing(30, 30));
        sizes.put("With populations of 24 to 60 points", growing(24, 60));
        sizes.put("With 16 to 160 points", growing(16, 160));
        sizes.put("With 24 to 60 points, but one population of 3", growing(24, 60));
        Objects.requireNonNull(sizes.get("With 24 to 60 points, but one population of 3"))[2] = 3;
        return sizes;
    }

    private static int[] growing(int first, int last) {
        return IntStream.range(0, LENGTH)
                .map(t -> first + (last - first) * t / (LENGTH - 1))
                .toArray();
    }

    static void ofSizes() {
        table(
                ESTIMATORS,
                Clouds.FRAME,
                (sizes, random) -> Arrays.stream(sizes)
                        .mapToObj(size -> Clouds.sample(size, () -> Clouds.point(random)))
                        .toList());
    }

    static void ofContours() {
        SharedData.video().ifPresent(video -> {
            Sample all = Sample.pool(video.samples());
            Sample pool =
                    Sample.pool(List.of(all.select(Randoms.subset(all.size(), CONTOUR_POOL, Calibration.data(0)))));
            DistanceMatrix kept = pool.distances();
            table(
                    List.of("kmodes", "shared"),
                    video.frame(),
                    (sizes, random) -> SharedData.dealt(pool, Randoms.permutation(kept.size(), random), sizes));
        });
    }

    private static void table(
            List<String> estimators, Trivialization frame, BiFunction<int[], RandomGenerator, List<Sample>> series) {
        Bench.header(Stream.of(
                        Stream.of("Estimator", "Runs"),
                        sizes().keySet().stream(),
                        Stream.of("With 16 to 160 points, not subsampled to equal sizes"))
                .flatMap(each -> each)
                .toArray(String[]::new));
        for (String estimator : estimators) {
            Settings settings = Settings.of(frame.manifold()).withEstimator(estimator);
            List<Object> row = new ArrayList<>(List.of("`" + estimator + "`", runs(estimator, frame)));
            sizes().values()
                    .forEach(sizes -> row.add(
                            alarms(runs(estimator, frame), settings, frame, random -> series.apply(sizes, random))));
            row.add(alarms(CONTROL_RUNS, paper(settings), frame, random -> series.apply(growing(16, 160), random)));
            Bench.row(row.toArray());
        }
    }

    static void ofDependence() {
        Map<String, Function<RandomGenerator, List<Sample>>> kinds = new LinkedHashMap<>();
        kinds.put("False positives when each point is autocorrelated", random -> persisting(DEPENDENT_LENGTH, random));
        kinds.put("When each point is autocorrelated, in a series of 30", random -> persisting(30, random));
        kinds.put("When only the mean is autocorrelated", FalseAlarms::wandering);

        Bench.header(Stream.of(
                        Stream.of("Estimator", "Runs"),
                        kinds.keySet().stream(),
                        Stream.of("When each point is autocorrelated and the test assumes independence"))
                .flatMap(each -> each)
                .toArray(String[]::new));
        for (String estimator : ESTIMATORS) {
            Settings settings = Settings.of(Clouds.FRAME.manifold()).withEstimator(estimator);
            List<Object> row = new ArrayList<>(List.of("`" + estimator + "`", runs(estimator, Clouds.FRAME)));
            kinds.values()
                    .forEach(kind -> row.add(alarms(runs(estimator, Clouds.FRAME), settings, Clouds.FRAME, kind)));
            row.add(alarms(
                    CONTROL_RUNS, paper(settings), Clouds.FRAME, random -> persisting(DEPENDENT_LENGTH, random)));
            Bench.row(row.toArray());
        }
    }

    /**
     * Returns a series that follows the same 30 individuals through every population. At each step, an individual keeps
     * its cluster with probability {@link #CORRELATION} and otherwise redraws it, and its position within the cluster
     * follows an AR(1) process with that correlation.
     */
    private static List<Sample> persisting(int length, RandomGenerator random) {
        List<double[]> noise = new ArrayList<>(Stream.generate(() -> Randoms.normal(Clouds.DIMENSION, random))
                .limit(30)
                .toList());
        int[] clusters = IntStream.generate(() -> Clouds.cluster(random))
                .limit(noise.size())
                .toArray();
        List<Sample> series = new ArrayList<>();
        for (int t = 0; t < length; t++) {
            noise.replaceAll(previous -> Clouds.next(previous, CORRELATION, random));
            Arrays.setAll(clusters, i -> random.nextDouble() < CORRELATION ? clusters[i] : Clouds.cluster(random));
            series.add(Sample.of(
                    Clouds.FRAME.manifold(),
                    IntStream.range(0, clusters.length)
                            .mapToObj(i -> Clouds.point(clusters[i], noise.get(i)))
                            .toList()));
        }
        return series;
    }

    /**
     * Returns a series with independent points in every population, about a centre that follows an AR(1) process with
     * standard deviation 0.5 on every axis.
     */
    private static List<Sample> wandering(RandomGenerator random) {
        return Stream.iterate(
                        Randoms.normal(Clouds.DIMENSION, random),
                        previous -> Clouds.next(previous, CORRELATION, random))
                .limit(DEPENDENT_LENGTH)
                .map(centre -> Clouds.sample(30, () -> Vectors.sum(Clouds.point(random), 0.5, centre)))
                .toList();
    }

    /**
     * Measures the false positive rates of the two tests that do not need a series of populations: the two-sample test,
     * and E-divisive on single points.
     */
    static void ofPlainTests() {
        Bench.header("Test", "Runs", "False positives at the level 0.05", "False positives at the level 0.01");
        Map<String, LongFunction<Double>> tests = new LinkedHashMap<>();
        tests.put("`test` of 12 against 48 points", seed -> {
            RandomGenerator random = Calibration.data(seed);
            List<Sample> pair = Stream.of(12, 48)
                    .map(size -> Clouds.sample(size, () -> Clouds.point(random)))
                    .toList();
            return PermutationTests.ofSamples(pair, Clouds.FRAME, KMeans.of(1), 199, seed)
                    .pValue();
        });
        tests.put("`changepoints` among 30 points", seed -> {
            RandomGenerator random = Calibration.data(seed);
            return EDivisive.defaults()
                    .search(Clouds.sample(30, () -> Clouds.point(random)).distances(), seed)
                    .changePoints()
                    .get(0)
                    .pValue();
        });
        tests.forEach((name, test) -> {
            List<Double> pValues = Calibration.runs(Calibration.RUNS, test);
            Bench.row(
                    name,
                    pValues.size(),
                    Calibration.share(pValues, p -> p <= 0.05),
                    Calibration.share(pValues, p -> p <= 0.01));
        });
    }

    static Settings paper(Settings settings) {
        return settings.withEqualSizes(false)
                .withChangePoints(EDivisive.defaults().withBlock(1));
    }

    private static String alarms(
            int runs, Settings settings, Trivialization frame, Function<RandomGenerator, List<Sample>> series) {
        return Calibration.share(
                Calibration.runs(
                        runs,
                        seed -> Calibration.findings(settings, series.apply(Calibration.data(seed)), frame, seed)
                                .segmentation()),
                Calibration::foundChange);
    }
}
