package org.example.hyperbolic;

import java.util.List;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.EstimatorProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;

/** Registers {@code farthest-first}. */
public final class FarthestFirstProvider implements EstimatorProvider {
    @Override
    public String name() {
        return "farthest-first";
    }

    @Override
    public String description() {
        return "Clusters about points that are chosen to be far apart";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of("k", "3", "number of clusters"));
    }

    @Override
    public Estimator create(Options options) {
        return new FarthestFirst(options.integer("k", 1));
    }
}
