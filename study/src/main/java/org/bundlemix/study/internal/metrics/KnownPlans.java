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

/** The plans behind a study's distances, kept where they are few enough, so that the report need not solve them again. */
public final class KnownPlans {

    /** The most pairs of mixtures, and of components. Their plans then take some 100 MB at most. */
    private static final long MOST_PLANS = 45_000;

    private static final long MOST_COSTS = 2_000_000;

    /** Row i has the plans to mixture i from each before it. */
    private final List<List<MixturePlan>> rows;

    private KnownPlans(List<List<MixturePlan>> rows) {
        this.rows = rows;
    }

    /** Only under MW2 does a plan cost no more than its distance. */
    public static boolean repay(List<GaussianMixture> mixtures, MixtureMetric metric) {
        long count = mixtures.size();
        long components = mixtures.stream().mapToLong(GaussianMixture::size).sum();
        return metric.equals(MixtureMetric.MW2)
                && count * count / 2 <= MOST_PLANS
                && components * components / 2 <= MOST_COSTS;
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
