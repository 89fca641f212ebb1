package org.bundlemix.cli.internal.bridge;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;

/**
 * Adapts an estimator written in the caller's language, for a scenario whose true mixture has {@code components}
 * components.
 */
record OwnEstimator(Call.Fitter fitter, String description, int components, Plugins plugins) implements Estimator {
    @Override
    public Fit fit(Sample sample, Trivialization frame, long seed) {
        List<double[]> observations = GivenFit.observations(sample.manifold(), sample.points());
        GivenFit given = fitter.fit(Vectors.join(observations), observations.get(0).length, seed, components);
        if (given.isEmpty()) {
            throw new CancellationException(description + " has failed");
        }
        return given.on(sample, frame, plugins);
    }

    @Override
    public String describe() {
        return description;
    }
}
