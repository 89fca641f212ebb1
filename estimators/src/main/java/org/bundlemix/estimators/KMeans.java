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
 * Fits a mixture by Riemannian k-means, and then fits one Gaussian to each cluster as described in {@link Clusters}.
 * The algorithm runs from several initialisations, each chosen by greedy k-means++ seeding (Arthur and Vassilvitskii
 * 2007). The bounds of Hamerly (2010) let it skip unnecessary distances.
 *
 * <p>If the sample is large, a reproducible random subsample is used to compare the initialisations and to choose the
 * number of clusters. K-means then continues from the best centres on the whole sample, until it converges. An
 * iteration costs one Riemannian logarithm per point, plus the distances to any centres that the triangle inequality
 * cannot rule out. On a flat manifold it is faster to compute all distances in blocks, so that is done instead.
 */
public final class KMeans implements Estimator {
    /** The maximum size of the subsample on which the number of clusters is chosen. */
    static final int CHOICE_SIZE = 3000;

    /** The size of the subsample on which starts are compared, unless the number of clusters needs more points. */
    private static final int RESTART_SIZE = 20_000;

    private static final int ROUGH_ITERATIONS = 10;

    /**
     * The approximate share of a fit's time that is spent on clustering, before the Gaussians are fitted. Used only for
     * reporting progress.
     */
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
        this.iterations = Checks.atLeast("the maximum number of iterations", iterations, 1);
        this.shrinkage = shrinkage;
    }

    /**
     * Returns a k-means estimator with {@code k} clusters. If a sample has fewer than {@code k} distinct points, its
     * fit has fewer clusters and carries a warning.
     *
     * @throws BadInputException if {@code k} is less than 1
     */
    public static KMeans of(int k) {
        return new KMeans(new ComponentCount(k, true), List.of(), 5, 300, Shrinkage.NONE);
    }

    /**
     * Returns a k-means estimator that chooses the number of clusters, from 1 to {@code maxK}, by the BIC of the
     * partition. To compute the BIC, each cluster is modelled as a Gaussian that may be elongated, so that a long
     * cluster is not split. Principal axes are added to that Gaussian as long as they improve the BIC.
     *
     * @throws BadInputException if {@code maxK} is less than 1
     */
    public static KMeans upTo(int maxK) {
        return new KMeans(new ComponentCount(maxK, false), List.of(), 5, 300, Shrinkage.NONE);
    }

    /**
     * Returns a k-means estimator that makes a single run from the given initial centres. The fitted components are in
     * the same order as {@code centres}.
     *
     * @throws BadInputException if {@code centres} is empty
     */
    public static KMeans from(List<double[]> centres) {
        List<double[]> copies = centres.stream().map(double[]::clone).toList();
        return new KMeans(new ComponentCount(copies.size(), true), copies, 1, 300, Shrinkage.NONE);
    }

    /**
     * Returns a copy of this estimator that runs k-means {@code restarts} times, from different random initial centres,
     * and keeps the best partition. The default is 5. The setting has no effect on an estimator created by {@link
     * #from}.
     *
     * @throws BadInputException if {@code restarts} is less than 1
     */
    public KMeans withRestarts(int restarts) {
        return new KMeans(count, centres, restarts, iterations, shrinkage);
    }

    /**
     * Returns a copy of this estimator that makes at most {@code iterations} k-means iterations from each
     * initialisation. The default is 300.
     *
     * @throws BadInputException if {@code iterations} is less than 1
     */
    public KMeans withIterations(int iterations) {
        return new KMeans(count, centres, restarts, iterations, shrinkage);
    }

    /**
     * Returns a copy of this estimator with the given stopping rule for choosing the number of clusters, K. The
     * estimator tries increasing values of K, and stops once {@code counts} values in a row have failed to improve the
     * BIC. The default is 4.
     *
     * @throws BadInputException if {@code counts} is less than 1
     */
    public KMeans withPatience(int counts) {
        return new KMeans(count.withPatience(counts), centres, restarts, iterations, shrinkage);
    }

    /**
     * Returns a copy of this estimator that applies the given shrinkage to each cluster's covariance. The default is no
     * shrinkage.
     */
    public KMeans withShrinkage(Shrinkage shrinkage) {
        return new KMeans(count, centres, restarts, iterations, shrinkage);
    }

    @Override
    public Fit fit(Sample sample, Trivialization frame, long seed) {
        if (count.maximum() == 1 && centres.isEmpty()) {
            return Clusters.of(sample, new int[sample.size()])
                    .withShrinkage(shrinkage)
                    .fit(frame, Diagnostics.EXACT);
        }
        try (Meter meter = Meter.open("Clustering")) {
            return fit(sample, frame, seed, meter);
        }
    }

    private Fit fit(Sample sample, Trivialization frame, long seed, Meter meter) {
        // A large sample in flat space is not unpacked, since it is read only once, into blocks.
        WeightedPoints cloud = sample.size() > Math.max(RESTART_SIZE, Math.min(count.maximum(), 100_000) * 20)
                        && FlatPoints.chartOf(
                                        sample.manifold(),
                                        sample.pointsOneByOne().get(0))
                                .isPresent()
                ? WeightedPoints.forOnePass(sample)
                : unpacked(sample);
        Partition partition;
        Optional<String> searchWarning = Optional.empty();
        if (!centres.isEmpty()) {
            List<double[]> start =
                    centres.stream().map(c -> given(sample.manifold(), c)).toList();
            partition = meter.part(0, SEARCH_SHARE, () -> Lloyd.run(cloud, start, iterations));
        } else if (count.fixed()) {
            partition = meter.part(0, SEARCH_SHARE, () -> partition(cloud, count.maximum(), seed));
        } else {
            WeightedPoints trial = cloud.subsample(CHOICE_SIZE, seed);
            double chosen = SEARCH_SHARE * ComponentCount.shareOfTrials(trial, cloud, restarts * count.expectedFits());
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
            searchWarning = choice.searchWarning();
        }
        int[] labels =
                centres.isEmpty() ? Labels.heaviestFirst(partition.labels(), cloud.weights()) : partition.labels();
        Diagnostics search = Diagnostics.of("k-means", partition.converged(), partition.iterations());
        return count.withCountWarning(
                Clusters.of(sample, labels).withShrinkage(shrinkage).fit(frame, search), searchWarning);
    }

    /**
     * Returns the sample's points, in the coordinates of their {@link Span} if that is faster. The span is used only
     * when no centres were given, since then only the labels of the search are kept.
     */
    private WeightedPoints unpacked(Sample sample) {
        WeightedPoints cloud = WeightedPoints.of(sample);
        return centres.isEmpty() ? Span.of(cloud).orElse(cloud) : cloud;
    }

    private static double[] given(Manifold manifold, double[] centre) {
        try {
            return Points.given(manifold, centre);
        } catch (BadInputException e) {
            throw e.at("the initial k-means centre " + Texts.brief(centre));
        }
    }

    /**
     * Returns the best partition into {@code k} clusters over all starts, iterated to convergence on all the points.
     */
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
        // Runs that reach the same partition differ only within their tolerance, and rounding must not decide among
        // them.
        Partition best = runs.get(0);
        for (Partition run : runs) {
            best = run.inertia() < (1 - 1e-9) * best.inertia() ? run : best;
        }
        return best;
    }

    /** Returns a quick partition: a few k-means iterations from a single start. */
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
