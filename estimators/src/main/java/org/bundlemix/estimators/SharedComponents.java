package org.bundlemix.estimators;

import java.util.List;
import java.util.OptionalInt;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Checks;

/**
 * A joint estimator that fits one set of components to all populations. Separate fits are dominated by sampling noise
 * when the populations are small and have many dimensions. With this estimator, each population has its own component
 * weights. Its means and covariances differ from the shared ones only as far as its data support.
 *
 * <p>The components come from k-means on the pooled data, with soft cluster boundaries. A point's membership of a
 * cluster is proportional to exp(-d² / 2h²), where d is its distance from the cluster's centre. The bandwidth h is
 * estimated from the clusters' spread. The number of components K sets how finely the data are described, and is not an
 * estimate of the number of true clusters.
 *
 * <p>In each population, a component's mean is shrunk toward that component's pooled mean. The shrunk mean keeps the
 * fraction n / (n + κ) of its offset from the pooled mean, or more if the offset is many standard errors long. Here n
 * is the population's effective number of points in the component. The constant κ is the ratio of the within-population
 * to the between-population variance, estimated by the method of moments. In each population, a component's covariance
 * is that component's pooled covariance times a scale factor. The scale factor is shrunk in the same way, toward the
 * population's overall scale factor across all components.
 *
 * <p>The components have the same order in every population's mixture, and some may have weight zero. No observation is
 * dropped. A fit costs K distances and a few Riemannian logarithms per point.
 */
public final class SharedComponents implements JointEstimator {
    private static final int MAX_AUTOMATIC_COUNT = 24;

    /**
     * The size of the pooled subsample on which k-means finds the centres. {@link #MODEL_POOL} is the total number of
     * points that the rest of the model is learned from.
     */
    private static final int CENTRES_POOL = 6000;

    private static final int MODEL_POOL = 50_000;

    /**
     * The minimum number of points that the model requests from each population, however many populations there are.
     */
    private static final int MIN_POINTS_PER_POPULATION = 30;

    private static final int RESTARTS = 3;

    private final OptionalInt count;

    private SharedComponents(OptionalInt count) {
        this.count = count;
    }

    /**
     * Returns a shared-components estimator that chooses the number of components from the sample sizes. The number is
     * √n, where n is the mean number of points in the samples that the estimator learns from. It is rounded, and kept
     * between 2 and 24.
     */
    public static SharedComponents automatic() {
        return new SharedComponents(OptionalInt.empty());
    }

    /**
     * Returns a shared-components estimator with {@code k} components. If the pooled data have fewer than {@code k}
     * distinct points, the model has fewer components and carries a warning.
     *
     * @throws BadInputException if {@code k} is less than 1
     */
    public static SharedComponents of(int k) {
        return new SharedComponents(OptionalInt.of(Checks.atLeast("the number of components", k, 1)));
    }

    @Override
    public int mostPointsEach(int populations) {
        return Math.max(MIN_POINTS_PER_POPULATION, MODEL_POOL / populations);
    }

    @Override
    public PooledModel learn(List<Sample> samples, Trivialization frame, long seed) {
        Checks.atLeast("the number of populations", samples.size(), 1);
        try (Meter meter = Meter.open("Fitting the pool")) {
            return learn(samples, frame, seed, meter);
        }
    }

    private PooledModel learn(List<Sample> samples, Trivialization frame, long seed, Meter meter) {
        List<WeightedPoints> populations =
                samples.stream().map(WeightedPoints::of).toList();
        WeightedPoints pool = WeightedPoints.pool(populations);
        int k = count.orElseGet(() -> (int) Math.max(
                2, Math.min(MAX_AUTOMATIC_COUNT, Math.round(Math.sqrt((double) pool.size() / samples.size())))));
        WeightedPoints subsampled = pool.subsample(Math.max(CENTRES_POOL, 20 * Math.min(k, MODEL_POOL)), seed);
        Partition clusters =
                meter.part(0, 0.5, () -> KMeans.of(k).withRestarts(RESTARTS).partition(subsampled, k, seed));
        SoftPartition partition = SoftPartition.of(subsampled, clusters);
        List<SharedComponent> components =
                meter.part(0.5, 1, () -> SharedLearning.components(partition, populations, frame));
        PooledModel model = new SharedModel(partition, frame, components).stored();
        Diagnostics search = Diagnostics.of("k-means on the pooled data", clusters.converged(), clusters.iterations());
        int found = model.mixture().size();
        return model.withDiagnostics(
                count.isPresent() && found < k
                        ? search.withWarning("asked for " + k + " components, but the data support only " + found)
                        : search);
    }

    @Override
    public Estimator given(PooledModel model) {

        return SharedModel.from(model);
    }

    @Override
    public String describe() {
        return count.isPresent() ? "shared:k=" + count.getAsInt() : "shared";
    }

    @Override
    public String toString() {
        return describe();
    }
}
