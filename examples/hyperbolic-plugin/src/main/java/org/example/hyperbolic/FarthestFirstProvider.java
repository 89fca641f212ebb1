package org.example.hyperbolic;

import org.bundlemix.api.Estimator;
import org.bundlemix.api.EstimatorProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;

/** Registers {@link FarthestFirst} under the estimator name {@code farthest-first}. */
public final class FarthestFirstProvider extends NamedProvider implements EstimatorProvider {
    public FarthestFirstProvider() {
        super(
                "farthest-first",
                "Clusters about points that are chosen to be far apart",
                Option.of("k", "3", "number of clusters"));
    }

    @Override
    public Estimator create(Options options) {
        return new FarthestFirst(options.integer("k", 1));
    }
}
