package org.bundlemix.study;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;

/** Refits a series with each population's observations drawn again, with replacement. Registration and distances are reused. */
final class Resampler {
    /** A draw can leave nothing to fit, as when it takes only outliers. */
    private static final int MOST_DRAWS = 50;

    private final Prepared prepared;
    private final Estimator estimator;
    private final long seed;
    private final AtomicInteger unconverged = new AtomicInteger();

    Resampler(Prepared prepared, Estimator estimator, long seed) {
        this.prepared = prepared;
        this.estimator = estimator;
        this.seed = seed;
    }

    List<GaussianMixture> mixtures(int resample) {
        RandomGenerator random = Randoms.stream(~seed, resample);
        return prepared.samples().stream().map(sample -> refit(sample, random)).toList();
    }

    List<String> warnings() {
        return unconverged.get() == 0
                ? List.of()
                : List.of(unconverged + " fits to resampled populations did not converge");
    }

    private GaussianMixture refit(Sample sample, RandomGenerator random) {
        for (int draw = 1; ; draw++) {
            try {
                Sample drawn = sample.select(
                        random.ints(sample.size(), 0, sample.size()).toArray());
                Fit fit = estimator.fit(drawn, prepared.frame(), random.nextLong());
                unconverged.addAndGet(fit.diagnostics().converged() ? 0 : 1);
                return fit.mixture();
            } catch (BadInputException e) {
                if (draw == MOST_DRAWS) {
                    throw e.at("resampling");
                }
            }
        }
    }
}
