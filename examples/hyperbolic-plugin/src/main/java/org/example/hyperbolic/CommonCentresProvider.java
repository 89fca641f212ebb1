package org.example.hyperbolic;

import org.bundlemix.api.Estimator;
import org.bundlemix.api.EstimatorProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;

/** Registers {@link CommonCentres} under the estimator name {@code common-centres}. */
public final class CommonCentresProvider extends NamedProvider implements EstimatorProvider {
    public CommonCentresProvider() {
        super("common-centres", "One set of clusters for all populations", Option.of("k", "3", "number of clusters"));
    }

    @Override
    public Estimator create(Options options) {
        return new CommonCentres(options.integer("k", 1));
    }
}
