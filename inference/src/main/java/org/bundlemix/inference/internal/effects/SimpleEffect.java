package org.bundlemix.inference.internal.effects;

import java.util.Optional;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.internal.linear.Grouping;

/**
 * A comparison of two estimated marginal means.
 *
 * @param span the difference between the two values of a covariate, by which a change is divided to give a slope; 1 for
 *     a factor
 */
public record SimpleEffect(
        Effect.Sides sides,
        MarginalMeans marginalMeans,
        MarginalMeans.GridPoint from,
        MarginalMeans.GridPoint to,
        double span,
        Grouping strata) {
    /**
     * Returns the contrast weights, whose dot product with the replicates' values is the change, or an empty value if
     * the change is not estimable.
     */
    Optional<double[]> contrast() {
        MarginalMeans.Fit fit = marginalMeans.onAll();
        return fit.weights(from).flatMap(first -> fit.weights(to).map(second -> Vectors.sum(second, -1, first)));
    }
}
