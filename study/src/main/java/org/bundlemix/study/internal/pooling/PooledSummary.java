package org.bundlemix.study.internal.pooling;

import java.io.Serializable;
import org.bundlemix.api.Adaptation;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.visits.Recipe;
import org.bundlemix.study.internal.visits.Visits;

/**
 * The sum of an {@link Adaptation}'s summary vectors over a set of observations, with the number of observations
 * summed.
 */
public record PooledSummary(double[] sum, long count) implements Serializable {
    /**
     * Sums the summaries over one population. An unusable observation is ignored here, and is reported later when it is
     * converted to a point.
     */
    private static PooledSummary of(Manifold manifold, Population population) {
        Adaptation adaptation = manifold.adaptation().orElseThrow();
        PooledSummary total = new PooledSummary(new double[0], 0);
        for (double[] observation : population.values()) {
            try {
                total = total.plus(new PooledSummary(adaptation.summary(observation), 1));
            } catch (BadInputException reportedLater) {
                // The conversion to points later rejects or skips this observation, and reports its location.
            }
        }
        return total;
    }

    /**
     * Returns the manifold after it has learned its data-dependent parameters, such as the means and standard
     * deviations for standardising, from all populations.
     */
    public static Manifold adapted(Manifold given, Populations populations, Settings settings) {
        Manifold manifold = given;
        while (manifold.adaptation().isPresent()) {
            PooledSummary all = Visits.of(populations, Recipe.of(manifold, settings), settings.progress())
                    .quickly("Summarising", visit -> of(visit.recipe().manifold(), visit.given()))
                    .stream()
                    .reduce(PooledSummary::plus)
                    .orElseThrow();
            if (all.count == 0) {
                return manifold;
            }
            manifold = manifold.adaptation().get().settledOn(Vectors.scaled(all.sum, 1 / (double) all.count));
        }
        return manifold;
    }

    private PooledSummary plus(PooledSummary other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        return new PooledSummary(Vectors.sum(sum, 1, other.sum), count + other.count);
    }
}
