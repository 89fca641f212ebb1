package org.bundlemix.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.NearestNeighbours;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * Measures how time and memory scale, on all cores, when each size parameter in turn grows from its usual value to ten
 * times that.
 */
final class Growth {
    private static final RandomGenerator RANDOM = Randoms.stream(0, 0);

    private record Cost(double seconds, double megabytes) {}

    private Growth() {}

    static void run() {
        Trivialization sphere = Generated.frame("sphere:dim=2");
        Bench.header(
                "Work",
                "Values of the varied quantity",
                "Time",
                "Growth in time",
                "Growth in necessary arithmetic",
                "Peak heap, MB");
        measure("MW2 matrix on the 2-sphere, varying the number of populations", 200, "100x", count -> {
            List<GaussianMixture> mixtures = Stream.generate(() -> Generated.mixture(sphere, 3, 2, 0.2, RANDOM))
                    .limit(count)
                    .toList();
            return () -> MixtureWasserstein.distances(mixtures);
        });
        measure("E-divisive with no change, varying the number of populations", 200, "100x", count -> {
            DistanceMatrix distances = Generated.distances(Generated.normal(count, 3, 1, RANDOM));
            return () -> EDivisive.defaults().withSignificance(0.002).search(distances, 0);
        });
        measure(
                "kmeans:k=10 on the 2-sphere, varying the number of observations",
                100_000,
                "10x",
                count -> fitting("kmeans:k=10", sphere, 10, count));
        measure(
                "kmodes on the 2-sphere, varying the number of observations",
                10_000,
                "10x",
                count -> fitting("kmodes", sphere, 3, count));
        measure(
                "em:k=3 on the 2-sphere, varying the number of observations",
                10_000,
                "10x",
                count -> fitting("em:k=3", sphere, 3, count));
        measure("Elastic distance matrix, varying the number of contours", 100, "100x", count -> elastic(count, 40));
        measure(
                "Elastic distance matrix of 60 contours, varying the number of segments",
                40,
                "100x",
                segments -> elastic(60, segments));
        measure(
                "kmeans:k=3 of 100 points on a sphere, varying the dimension",
                79,
                "10x",
                d -> fitting("kmeans:k=3", Generated.frame("sphere:dim=" + d), 3, 100));
        measure("MW2 matrix of 62 mixtures of rank 25, varying the dimension", 79, "10x", d -> {
            Trivialization frame = Generated.frame("sphere:dim=" + d);
            List<GaussianMixture> mixtures = Stream.generate(() -> Generated.mixture(frame, 3, 25, 0.2, RANDOM))
                    .limit(62)
                    .toList();
            return () -> MixtureWasserstein.distances(mixtures);
        });
        findings();
    }

    /** Measures the steps of an analysis that turn fits and distances into findings. */
    private static void findings() {
        measure(
                "Fitting `shared` to 20 populations in 15 dimensions, varying the size of each population",
                500,
                "10x",
                size -> {
                    List<Population> populations = populations(20, size);
                    return () -> Study.of(clouds()).fit(populations);
                });
        measure(
                "`analyze` of a series with the estimator `shared`, varying the number of populations",
                30,
                "100x",
                count -> {
                    List<Population> populations = populations(count, 100);
                    return () -> Study.of(clouds()).analyze(populations);
                });
        measure("`analyze` of two groups, varying the number of populations", 20, "100x", count -> {
            List<Population> populations = populations(count, 100);
            Settings settings = clouds().withDesign(Anova.of(sheet(count), "group"));
            return () -> Study.of(settings).analyze(populations);
        });
        measure("`analyze` of 20 populations in groups, varying the size of each population", 500, "10x", size -> {
            List<Population> populations = populations(20, size);
            Settings settings = clouds().withDesign(Anova.of(sheet(20), "group"));
            return () -> Study.of(settings).analyze(populations);
        });
        measure("`anova` with two terms, varying the number of populations", 60, "100x", count -> {
            DistanceMatrix distances = items(count);
            return () -> Anova.of(sheet(count), "plate+group").run(distances, 0);
        });
        measure("`classify`, varying the number of populations", 60, "100x", count -> {
            DistanceMatrix distances = items(count);
            return () -> NearestNeighbours.of(sheet(count), "group").run(distances, 0);
        });
    }

    private static Settings clouds() {
        return Settings.of(Clouds.FRAME.manifold()).withEstimator("shared");
    }

    private static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    private static DistanceMatrix items(int count) {
        return Generated.distances(Generated.normal(count, 3, 1, RANDOM)).withNames(names(count));
    }

    private static Sheet sheet(int count) {
        return Sheet.of("the sheet", names(count))
                .withFactor(
                        "group",
                        IntStream.range(0, count).mapToObj(i -> "g" + i % 2).toList())
                .withFactor(
                        "plate",
                        IntStream.range(0, count).mapToObj(i -> "p" + i / 2 % 3).toList());
    }

    private static List<Population> populations(int count, int size) {
        return names(count).stream()
                .map(name -> Population.ofValues(
                        name,
                        Stream.generate(() -> Clouds.point(RANDOM)).limit(size).toList()))
                .toList();
    }

    private static Supplier<Object> fitting(String spec, Trivialization frame, int components, int count) {
        Sample sample = Generated.mixture(frame, components, Math.min(frame.rank(), 79), 0.15, Randoms.stream(1, 0))
                .sample(count, 0);
        return () -> Generated.PLUGINS.estimator(spec).fit(sample, frame, 0);
    }

    private static Supplier<Object> elastic(int count, int segments) {
        Sample sample = Generated.contours(count, segments, RANDOM);
        return () -> Sample.of(sample.manifold(), sample.points()).distances();
    }

    private static void measure(String work, int usual, String needed, IntFunction<Supplier<Object>> ofSize) {
        Cost small = cost(ofSize.apply(usual));
        Cost large = cost(ofSize.apply(10 * usual));
        Bench.row(
                work,
                String.format(Locale.ROOT, "%,d → %,d", usual, 10 * usual),
                Bench.time(small.seconds) + " → " + Bench.time(large.seconds),
                Texts.rounded(large.seconds / small.seconds, 2) + "x",
                needed,
                Texts.rounded(small.megabytes, 2) + " → " + Texts.rounded(large.megabytes, 2));
    }

    /**
     * Returns the lowest time and peak heap over at least two runs and at least three seconds. {@code bench/run} keeps
     * the young generation small, so that garbage adds little to the peak.
     */
    private static Cost cost(Supplier<Object> work) {
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .toList();
        double seconds = Double.POSITIVE_INFINITY;
        double bytes = Double.POSITIVE_INFINITY;
        long end = System.nanoTime() + 3_000_000_000L;
        for (int run = 0; run < 2 || System.nanoTime() < end; run++) {
            System.gc();
            pools.forEach(MemoryPoolMXBean::resetPeakUsage);
            long start = System.nanoTime();
            Objects.requireNonNull(work.get());
            seconds = Math.min(seconds, (double) (System.nanoTime() - start) / 1e9);
            bytes = Math.min(
                    bytes,
                    pools.stream()
                            .mapToDouble(pool -> (double) pool.getPeakUsage().getUsed())
                            .sum());
        }
        return new Cost(seconds, bytes / 1e6);
    }
}
