package org.bundlemix.study.internal.metrics;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.transport.MixturePlan;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * The optimal transport plans behind a study's distances. They are kept if they are few enough, so that the report need
 * not solve them again.
 */
public final class KnownPlans {

    /**
     * The maximum number of pairs of mixtures and, in the next constant, of pairs of components. Within these limits
     * the plans take at most about 100 MB.
     */
    private static final long MAX_PLANS = 45_000;

    private static final long MAX_COMPONENT_PAIRS = 2_000_000;

    /** Row i holds the plans from each earlier mixture to mixture i. */
    private final List<List<MixturePlan>> rows;

    private KnownPlans(List<List<MixturePlan>> rows) {
        this.rows = rows;
    }

    /**
     * Returns whether to keep the plans: they must be few enough, and the metric must be MW2, the only one whose plans
     * cost no more to compute than its distances.
     */
    public static boolean areWorthKeeping(List<GaussianMixture> mixtures, MixtureMetric metric) {
        long count = mixtures.size();
        long components = mixtures.stream().mapToLong(GaussianMixture::size).sum();
        return metric.equals(MixtureMetric.MW2)
                && count * count / 2 <= MAX_PLANS
                && components * components / 2 <= MAX_COMPONENT_PAIRS;
    }

    public static KnownPlans of(List<GaussianMixture> mixtures, IntConsumer progress) {
        return new KnownPlans(Parallel.map(mixtures.size(), i -> {
            List<MixturePlan> row = Parallel.map(i, j -> MixtureWasserstein.plan(mixtures.get(j), mixtures.get(i)));
            progress.accept(i);
            return row;
        }));
    }

    public DistanceMatrix distances() {
        return DistanceMatrix.ofRows(rows.size(), i -> j -> rows.get(i).get(j).distance());
    }

    public Optional<MixturePlan> plan(int from, int to) {
        return from < to ? Optional.of(rows.get(to).get(from)) : Optional.empty();
    }
}
