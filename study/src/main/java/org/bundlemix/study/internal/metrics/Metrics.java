package org.bundlemix.study.internal.metrics;

import org.bundlemix.study.MixtureMetric;

/** Distinguishes the built-in mixture Wasserstein distance from custom metrics. */
public final class Metrics {
    private Metrics() {}

    /** Returns whether {@code metric} is MW2, with or without a cap on its ground cost. */
    public static boolean isMixtureWasserstein(MixtureMetric metric) {
        return metric.groundCost()
                .filter(cost -> cost.describe().matches("w2(:.*)?"))
                .isPresent();
    }
}
