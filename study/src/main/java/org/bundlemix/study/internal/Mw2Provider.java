package org.bundlemix.study.internal;

import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.study.MixtureMetricProvider;

/** Registers the mixture Wasserstein distance as the metric named {@code mw2}. */
public final class Mw2Provider extends NamedProvider implements MixtureMetricProvider {
    public Mw2Provider() {
        super("mw2", "The mixture Wasserstein distance");
    }

    @Override
    public MixtureMetric create(Options options) {
        return MixtureMetric.MW2;
    }
}
