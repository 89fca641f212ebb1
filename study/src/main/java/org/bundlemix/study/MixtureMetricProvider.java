package org.bundlemix.study;

import org.bundlemix.api.Options;
import org.bundlemix.api.Provider;

/**
 * A plugin that creates a {@link MixtureMetric} from a spec (a name with options), so that
 * {@link Settings#withMetric(String)} can select the metric by name.
 */
public interface MixtureMetricProvider extends Provider {
    /**
     * Creates the metric with the given options. The metric's {@link MixtureMetric#describe} should return the spec of
     * those options.
     */
    MixtureMetric create(Options options);
}
