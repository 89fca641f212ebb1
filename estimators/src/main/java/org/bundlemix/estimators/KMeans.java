package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;

/**
 * Riemannian k-means with greedy k-means++ seeding (Arthur and Vassilvitskii 2007), restarts and the bounds of Hamerly
 * (2010), then one Gaussian a cluster, as {@link Clusters} states.
 *
 * <p>Restarts, and the choice of K, run on a seeded subsample when the sample is large; the best centres then converge
 * on all of it. An iteration costs one log a point, and distances only where the triangle inequality leaves doubt. On a
 * flat manifold it takes all distances, in blocks, which is faster.
 */
public final class KMeans implements Estimator {
    /** The most points that K is chosen on. */
    static final int CHOICE_SIZE = 3000;

    /** The most points that restarts run on. */
    private static final int RESTART_SIZE = 20_000;

    private static final int ROUGH_ITERATIONS = 10;

    /** About how much of a fit's time goes before the Gaussians, for its progress. */
    private static final double SEARCH_SHARE = 0.9;

    private final ComponentCount count;
    private final List<double[]> centres;
    private final int restarts;
    private final int iterations;
    private final Shrinkage shrinkage;

    private KMeans(ComponentCount count, List<double[]> centres, int restarts, int iterations, Shrinkage shrinkage) {
        this.count = count;
        this.centres = centres;
        this.restarts = Checks.atLeast("the number of restarts", restarts, 1);
        this.iterations = Checks.atLeast("the cap on iterations", iterations, 1);
        this.shrinkage = shrinkage;
    }

    /** Returns k-means with k clusters. It finds fewer, and warns, if there are fewer distinct points. */
    public static KMeans of(int k) {
        return new KMeans(new ComponentCount(k, true), List.of(), 5, 300, Shrinkage.NONE);
    }

    /**
     * Returns k-means that chooses from 1 to {@code maxK} clusters, by the BIC of the partition: each cluster is a
     * Gaussian with as many principal axes as it can pay for, so one long cluster is not cut in pieces.
     */
    public static KMeans upTo(int maxK) {
        return new KMeans(new ComponentCount(maxK, false), List.of(), 5, 300, Shrinkage.NONE);
    }

    /** Returns k-means that starts once, from given points. Components keep their order. */
    public static KMeans from(List<double[]> centres) {
        List<double[]> copies = centres.stream().map(double[]::clone).toList();
        return new KMeans(new ComponentCount(copies.size(), true), copies, 1, 300, Shrinkage.NONE);
    }

    /** Sets the number of starts; the default is 5. */
    public KMeans withRestarts(int restarts) {
        return new KMeans(count, centres, restarts, iterations, shrinkage);
    }

    /** Sets the cap on the iterations of one start; the default is 300. */
    public KMeans withIterations(int iterations) {
        return new KMeans(count, centres, restarts, iterations, shrinkage);
    }

    /** Sets how many counts in a row may fail to beat the best before the search for K ends; the default is 4. */
    public KMeans withPatience(int counts) {
        return new KMeans(count.withPatience(counts), centres, restarts, iterations, shrinkage);
    }

    /** Sets the shrinkage of the covariances; the default is none. */
    public KMeans withShrinkage(Shrinkage shrinkage) {
        return new KMeans(count, centres, restarts, iterations, shrinkage);
    }

    @Override
    public Fit fit(Sample sample, Trivialization frame, long seed) {
        if (count.most() == 1 && centres.isEmpty()) {
            return Clusters.of(sample, new int[sample.size()])
                    .withShrinkage(shrinkage)
                    .fit(frame, Diagnostics.EXACT);
        }
        try (Meter meter = Meter.open("Clustering")) {
            return fit(sample, frame, seed, meter);
        }
    }

    private Fit fit(Sample sample, Trivialization frame, long seed, Meter meter) {
        // A large cloud in flat space is read once, into blocks.
        WeightedPoints cloud = sample.size() > Math.max(RESTART_SIZE, Math.min(count.most(), 100_000) * 20)
                        && FlatPoints.chartOf(
                                        sample.manifold(),
                                        sample.pointsOneByOne().get(0))
                                .isPresent()
                ? WeightedPoints.forOnePass(sample)
                : unpacked(sample);
        Partition partition;
        Optional<String> doubt = Optional.empty();
        if (!centres.isEmpty()) {
            List<double[]> start =
                    centres.stream().map(c -> given(sample.manifold(), c)).toList();
            partition = meter.part(0, SEARCH_SHARE, () -> Lloyd.run(cloud, start, iterations));
        } else if (count.fixed()) {
            partition = meter.part(0, SEARCH_SHARE, () -> partition(cloud, count.most(), seed));
        } else {
            WeightedPoints trial = cloud.subsample(CHOICE_SIZE, seed);
            double chosen = SEARCH_SHARE * ComponentCount.shareOfTrials(trial, cloud, restarts * count.usualFits());
            ComponentCount.Choice<Partition> choice = meter.part(
                    0,
                    chosen,
                    () -> count.choose(
                            trial,
                            k -> partition(trial, k, seed),
                            each -> each.score(trial, sample.manifold().dimension()),
                            k -> rough(trial, k, seed)));
            partition = trial.size() == cloud.size()
                    ? choice.model()
                    : meter.part(
                            chosen,
                            SEARCH_SHARE,
                            () -> Lloyd.run(cloud, choice.model().centres(), iterations));
            doubt = choice.doubt();
        }
        int[] labels =
                centres.isEmpty() ? Labels.heaviestFirst(partition.labels(), cloud.weights()) : partition.labels();
        Diagnostics search = Diagnostics.of("k-means", partition.converged(), partition.iterations());
        return count.reviewed(
                Clusters.of(sample, labels).withShrinkage(shrinkage).fit(frame, search), doubt);
    }

    /** Only the labels are kept of a search from drawn centres, so it may run in the span of the points. */
    private WeightedPoints unpacked(Sample sample) {
        WeightedPoints cloud = WeightedPoints.of(sample);
        return centres.isEmpty() ? Span.of(cloud).orElse(cloud) : cloud;
    }

    private static double[] given(Manifold manifold, double[] centre) {
        try {
            return Points.given(manifold, centre);
        } catch (BadInputException e) {
            throw e.at("the centre " + Texts.brief(centre));
        }
    }

    /** Returns the best of the restarts, converged on the whole cloud. */
    Partition partition(WeightedPoints cloud, int k, long seed) {
        WeightedPoints trial = cloud.subsample(Math.max(RESTART_SIZE, Math.min(k, 100_000) * 20), seed);
        double tried = ComponentCount.shareOfTrials(trial, cloud, restarts);
        try (Meter meter = Meter.open("Clustering")) {
            Partition best = meter.part(0, tried, () -> bestOfRestarts(trial, k, seed));
            return trial.size() == cloud.size()
                    ? best
                    : meter.part(tried, 1, () -> Lloyd.run(cloud, best.centres(), iterations));
        }
    }

    private Partition bestOfRestarts(WeightedPoints cloud, int k, long seed) {
        List<Partition> runs = Meter.map(
                "Clustering",
                k == 1 ? 1 : restarts,
                run -> Lloyd.run(cloud, Seeding.centres(cloud, k, Randoms.stream(seed, run + 1L)), iterations));
        // Runs that reach one partition differ by their tolerance alone, and rounding must not choose among them.
        Partition best = runs.get(0);
        for (Partition run : runs) {
            best = run.inertia() < (1 - 1e-9) * best.inertia() ? run : best;
        }
        return best;
    }

    /** Returns a few iterations from one start. */
    static Partition rough(WeightedPoints cloud, int k, long seed) {
        return Lloyd.run(cloud, Seeding.centres(cloud, k, Randoms.stream(seed, 1)), ROUGH_ITERATIONS);
    }

    @Override
    public String describe() {
        Spec spec = count.spec("kmeans").with("restarts", restarts);
        if (!centres.isEmpty()) {
            spec = spec.with("centres", centres.stream().map(KMeans::written).collect(Collectors.joining("+")));
        }
        return spec.with("iterations", iterations)
                .with("shrinkage", Texts.word(shrinkage))
                .toString();
    }

    @Override
    public String toString() {
        return describe();
    }

    private static String written(double[] centre) {
        return Arrays.stream(centre).mapToObj(Texts::exact).collect(Collectors.joining(",", "(", ")"));
    }
}
