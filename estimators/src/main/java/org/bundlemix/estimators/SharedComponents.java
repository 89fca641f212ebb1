package org.bundlemix.estimators;

import java.util.List;
import java.util.OptionalInt;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Checks;

/**
 * One set of components for all populations. Fitted one by one, small populations in many dimensions give mostly noise;
 * here each needs only its own weights, and moves the means and the spreads as far as its data pay for.
 *
 * <p>The components come from k-means on the pooled data, with borders that are softened as {@link SoftPartition} states.
 * K is a resolution, not a count of true clusters. A population's mean of a component is drawn toward the pooled one by n
 * / (n + κ), where κ is the ratio of the variance within populations to that between them, by the method of moments. Its
 * covariance is a multiple of the pooled one, shrunk in the same way toward the population's own multiple over all components. Component k is the same in every mixture, and may
 * have weight zero. No observation is dropped. A fit costs K distances and a few logs a point.
 */
public final class SharedComponents implements JointEstimator {
    private static final int MOST_CHOSEN = 24;

    /** The most points that the centres are sought among, and that the model is learned from. */
    private static final int CENTRES_POOL = 6000;

    private static final int MODEL_POOL = 50_000;

    /** A model needs so many points of each population, however many populations there are. */
    private static final int LEAST_EACH = 30;

    private static final int RESTARTS = 3;

    private final OptionalInt count;

    private SharedComponents(OptionalInt count) {
        this.count = count;
    }

    /** Returns the estimator whose K is the square root of the populations' mean size, within 2 to 24. */
    public static SharedComponents automatic() {
        return new SharedComponents(OptionalInt.empty());
    }

    /** Returns the estimator with k components. It finds fewer, and warns, if there are fewer distinct points. */
    public static SharedComponents of(int k) {
        return new SharedComponents(OptionalInt.of(Checks.atLeast("the number of components", k, 1)));
    }

    @Override
    public int mostPointsEach(int populations) {
        return Math.max(LEAST_EACH, MODEL_POOL / populations);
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
        int k = count.orElseGet(() ->
                (int) Math.max(2, Math.min(MOST_CHOSEN, Math.round(Math.sqrt((double) pool.size() / samples.size())))));
        WeightedPoints few = pool.subsample(Math.max(CENTRES_POOL, 20 * Math.min(k, MODEL_POOL)), seed);
        Partition clusters =
                meter.part(0, 0.5, () -> KMeans.of(k).withRestarts(RESTARTS).partition(few, k, seed));
        SoftPartition partition = SoftPartition.of(few, clusters);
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
