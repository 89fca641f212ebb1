package org.bundlemix.study;

import org.bundlemix.api.Options;
import org.bundlemix.api.Provider;

/**
 * A plugin that creates a {@link MixtureMetric} from a spec (a name with options), so that
 * {@link Settings#withMetric(String)} can select the metric by name.
 */
public interface MixtureMetricProvider extends Provider {
    /**
     * Creates the metric with the given options. The new metric's {@link MixtureMetric#describe} should return its
     * spec, which is this provider's name followed by those options.
     */
    MixtureMetric create(Options options);
}
