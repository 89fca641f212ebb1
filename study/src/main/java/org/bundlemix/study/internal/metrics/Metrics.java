package org.bundlemix.study.internal.metrics;

import org.bundlemix.study.MixtureMetric;

/** Tells the built-in metric from a user's own. */
public final class Metrics {
    private Metrics() {}

    /** Returns whether a metric is MW2, with or without a cap. */
    public static boolean isMixtureWasserstein(MixtureMetric metric) {
        return metric.groundCost()
                .filter(cost -> cost.describe().matches("w2(:.*)?"))
                .isPresent();
    }
}
