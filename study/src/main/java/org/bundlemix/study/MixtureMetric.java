package org.bundlemix.study;

import java.util.List;
import java.util.function.IntConsumer;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;

/** The distance that a study compares mixtures by. The default is MW2. */
@FunctionalInterface
public interface MixtureMetric {
    /**
     * Returns the distances between all pairs.
     *
     * @param progress may be told each time that so many more pairs are done
     */
    DistanceMatrix distances(List<GaussianMixture> mixtures, IntConsumer progress);
}
